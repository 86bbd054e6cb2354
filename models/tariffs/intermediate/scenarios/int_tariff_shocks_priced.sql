-- One row per row of int_tariff_shocks_summed and markup, with its effect on the price of all PCE.
with shocks as (
    select
        rises.*,
        scenarios.level,
        scenarios.year
    from {{ ref('int_tariff_shocks_summed') }} as rises
    inner join {{ ref('int_tariff_scenarios_dated') }} as scenarios using (scenario)
)

{{ price_imports('shocks', ['shocks.* exclude (level, year)']) }}
