-- One row per country that a scenario can name.
with

countries as (select * from {{ ref('int_countries_named') }}),

lines as (select * from {{ ref('int_trade_lines_classified') }})

select
    country_code,
    country,
    iso_code,
    eu_first_year,
    eu_last_year,
    array_to_string(names, '; ') as names
from countries
where exists (select 1 from lines)
order by country_code
