-- The latest that is not after the base year; failing that, the earliest.
select
    level,
    year
from {{ ref('int_tariff_years_listed') }}
order by year > {{ var('tariff_base_year') }}, abs(year - {{ var('tariff_base_year') }})
limit 1
