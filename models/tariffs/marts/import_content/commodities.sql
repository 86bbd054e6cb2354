-- One row per level and BEA commodity.
select
    level,
    code as commodity_code,
    name as commodity_name,
    summary_code,
    sector_code,
    sector_name,
    naics_codes
from {{ ref('int_io_codes_named') }}
where kind = 'commodity'
order by level, code
