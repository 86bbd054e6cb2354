with

rules as (select * from {{ ref('int_tariff_rules_stacked') }}),

trade_years as (
    select * from {{ ref('trade_years') }}
    where denominator is not null
),

io_years as (
    select distinct
        level,
        year
    from {{ ref('import_content_totals') }}
    semi join trade_years using (level)
),

scenarios as (
    select
        scenario,
        min(path) as path,
        min(effective_date) as first_date,
        max(effective_date) as last_date,
        coalesce(year(first_date) - 1, 9999) as wanted_year
    from rules
    group by scenario
)

-- The latest year that is not after the one wanted; failing that, the earliest.
select
    scenarios.* exclude (wanted_year),
    io_years.level,
    coalesce(
        max(io_years.year) filter (io_years.year <= scenarios.wanted_year), min(io_years.year)
    ) as year,
    coalesce(
        max(trade_years.trade_year) filter (trade_years.trade_year <= scenarios.wanted_year),
        min(trade_years.trade_year)
    ) as trade_year
from scenarios
cross join io_years
cross join trade_years
group by all
