-- Choose the input-output tables for collected duties: the latest up to the base year, or else the
-- earliest.
select
    level,
    year
from {{ ref('int_tariff_years_listed') }}
order by year > {{ var('tariff_base_year') }}, abs(year - {{ var('tariff_base_year') }})
limit 1
