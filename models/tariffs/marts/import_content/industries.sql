-- One row per level and BEA industry.
select
    level,
    code as industry_code,
    name as industry_name,
    summary_code,
    sector_code,
    sector_name,
    naics_codes
from {{ ref('int_io_codes_named') }}
where kind = 'industry'
order by level, code
