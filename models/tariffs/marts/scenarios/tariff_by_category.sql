-- One row per scenario, markup and PCE line.
with

cases as (select * from {{ ref('int_tariff_cases_listed') }}),

commodities as (select * from {{ ref('tariff_by_commodity') }}),

sensitivity as (select * from {{ ref('import_sensitivity') }}),

content as (select * from {{ ref('import_content') }}),

price_rises as (
    select
        cases.scenario,
        cases.markup,
        sensitivity.pce_line,
        sum(commodities.import_price_pct * sensitivity.direct) as direct_pct,
        sum(commodities.import_price_pct * sensitivity.indirect) as indirect_pct
    from cases
    inner join commodities using (scenario, markup)
    inner join sensitivity using (level, year, markup, commodity_code)
    group by all
),

categories as (
    select
        cases.scenario,
        cases.markup,
        content.pce_line,
        cases.level,
        content.pce_category,
        content.pce_weight,
        coalesce(price_rises.direct_pct, 0) as direct_pct,
        coalesce(price_rises.indirect_pct, 0) as indirect_pct
    from cases
    inner join content using (level, year, markup)
    left join price_rises using (scenario, markup, pce_line)
)

select
    *,
    pce_weight * direct_pct as direct_pp,
    pce_weight * indirect_pct as indirect_pp,
    direct_pp + indirect_pp as total_pp
from categories
order by scenario, markup, pce_line
