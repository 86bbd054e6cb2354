-- One row per scenario, markup and imported commodity that it reaches.
with

effects as (
    select * from {{ ref('int_tariff_shocks_priced') }}
    where split = 'commodity'
),

scenarios as (select * from {{ ref('int_tariff_scenarios_dated') }}),

commodities as (select * from {{ ref('commodities') }})

select
    effects.scenario,
    effects.markup,
    effects.commodity_code,
    commodities.commodity_name,
    sum(effects.price_rise_pct) as import_price_pct,
    {{ sum_effects('effects') }},
    sum(effects.change_pp) as change_pp
from effects
inner join scenarios using (scenario)
left join commodities using (level, commodity_code)
group by all
order by all
