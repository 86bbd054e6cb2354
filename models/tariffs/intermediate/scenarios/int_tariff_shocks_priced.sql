-- One row per row of int_tariff_shocks_summed and markup, with its effect on the price of all PCE.
with

shocks as (select * from {{ ref('int_tariff_shocks_summed') }}),

scenarios as (select * from {{ ref('int_tariff_scenarios_dated') }}),

sensitivity as (select * from {{ ref('commodity_sensitivity') }})

select
    shocks.*,
    sensitivity.markup,
    shocks.price_rise_pct * sensitivity.direct as direct_pp,
    shocks.price_rise_pct * sensitivity.indirect as indirect_pp
from shocks
inner join scenarios using (scenario)
inner join sensitivity using (level, year, commodity_code)
