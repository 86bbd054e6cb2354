-- One row per scenario, markup and PCE line.
with

cases as (select * from {{ ref('int_tariff_cases_listed') }}),

commodities as (select * from {{ ref('tariff_by_commodity') }}),

content as (select * from {{ ref('import_content') }}),

shocks as (
    select
        scenario,
        cases.level,
        cases.year,
        commodities.commodity_code,
        commodities.import_price_pct
    from cases
    inner join commodities using (scenario, markup)
    where markup = 'constant_dollar'
),

price_rises as (
    {{ price_imports('shocks', ['scenario', 'pce_line'], 'import_price_pct') }}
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
