-- One row per scenario and markup, with the imports over which its average rate is taken.
with

scenarios as (select * from {{ ref('int_tariff_scenarios_dated') }}),

totals as (select * from {{ ref('import_content_totals') }}),

trade_years as (select * from {{ ref('trade_years') }})

select
    scenarios.*,
    totals.markup,
    trade_years.denominator,
    -- Trade data that do not cover the world are scaled up to it, for the average rate.
    trade_years.value_usd / 1e6
    / if(trade_years.denominator = 'bea', trade_years.world_coverage, 1) as imports_musd
from scenarios
inner join totals using (level, year)
inner join trade_years using (trade_year)
