-- One row per scenario, side, markup and PCE line, with the rise in the line's price.
{{ config(meta={'cached_per': {'key': 'scenario', 'also': 'priced_scenario'}}) }}

with

sides as (select * from {{ ref('int_tariff_sides_listed') }}),

content as (select * from {{ ref('import_content') }}),

shocks as (
    {{ rises_on('sides', ['scenario', 'is_base', 'level', 'year'], 'priced_scenario', 'as_of') }}
),

price_rises as (
    {{ price_imports('shocks', ['scenario', 'is_base', 'pce_line']) }}
)

select
    scenario,
    is_base,
    sides.has_base,
    markup,
    pce_line,
    level,
    content.pce_category,
    content.pce_weight,
    coalesce(price_rises.direct_pct, 0) as direct_pct,
    coalesce(price_rises.indirect_pct, 0) as indirect_pct,
    coalesce(price_rises.direct_pct + price_rises.indirect_pct, 0) as price_pct
from sides
inner join content using (level, year)
left join price_rises using (scenario, is_base, markup, pce_line)
