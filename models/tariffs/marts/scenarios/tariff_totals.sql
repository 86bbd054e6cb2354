-- One row per scenario and markup, with the effect of the rates in force on the day `as_of`.
with

cases as (select * from {{ ref('int_tariff_cases_listed') }}),

effects as (
    select * from {{ ref('int_tariff_shocks_priced') }}
    where split = 'row'
),

revenue as (
    select
        scenario,
        sum(duties.with_response_musd - duties.lost_base_musd) as with_response_musd
    from {{ ref('int_tariff_duties_summed') }} as duties
    inner join {{ ref('int_tariff_scenarios_dated') }} as scenarios using (scenario)
    where {{ in_force('duties', 'scenarios.as_of') }}
    group by scenario
),

core_by_side as (
    select
        sides.scenario,
        sides.markup,
        sides.is_base,
        sides.has_base,
        weighted_avg(sides.price_pct, if(categories.is_core, sides.pce_weight, 0)) as core_pp
    from {{ ref('int_tariff_categories_priced') }} as sides
    inner join {{ ref('pce_categories') }} as categories using (level, pce_line)
    group by all
),

core as (
    select
        scenario,
        markup,
        min(sides.core_pp) filter (not sides.is_base) as core_pp,
        sum({{ towards_change('sides', 'sides.core_pp') }}) as core_change_pp
    from core_by_side as sides
    group by scenario, markup
)

select
    cases.scenario,
    cases.markup,
    cases.year,
    {{ sum_effects('effects') }},
    cases.level,
    cases.trade_year,
    cases.denominator,
    cases.first_date,
    if(cases.path = 'us_policy', 'built in', cases.path) as path,
    nullif(cases.as_of, {{ never() }} - 1) as as_of,
    100 * coalesce(sum(effects.static_musd), 0) / min(cases.imports_musd) as added_rate_pct,
    coalesce(sum(effects.static_musd), 0) as static_musd,
    coalesce(revenue.with_response_musd, 0) as with_response_musd,
    cases.based_on,
    cases.rates_by,
    core.core_pp,
    {{ sum_change('effects', 'cases') }},
    core.core_change_pp
from cases
left join effects using (scenario, markup)
left join core using (scenario, markup)
left join revenue using (scenario)
group by all
order by all
