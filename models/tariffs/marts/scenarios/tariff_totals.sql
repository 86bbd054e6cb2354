-- One row per scenario and markup, with the effect of the rates in force on the day `as_of`.
with

cases as (select * from {{ ref('int_tariff_cases_listed') }}),

effects as (
    select * from {{ ref('int_tariff_shocks_priced') }}
    where is_final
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
    coalesce(sum(effects.with_response_musd - effects.lost_base_musd), 0) as with_response_musd,
    cases.based_on,
    cases.rates_by
from cases
left join effects using (scenario, markup)
group by all
order by all
