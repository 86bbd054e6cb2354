-- One row per scenario, month in which it changes, program, winning row, country and commodity,
-- with the rise in the commodity's import price (F tau).
with

duties as (select * from {{ ref('int_tariff_duties_summed') }}),

scenarios as (select * from {{ ref('int_tariff_scenarios_dated') }}),

changes as (
    select distinct
        scenario,
        unnest([first_day, next_day]) as day
    from duties
),

-- The month of the totals, which is null without dates, and each earlier month with a change.
-- Those serve the pass-through regressions, which do not take us_policy's many waves.
steps as (
    select
        scenario,
        if(first_date is null, null, date_trunc('month', as_of)::date) as month,
        as_of as day,
        true as is_final
    from scenarios
    union all
    select distinct
        scenario,
        date_trunc('month', changes.day)::date as month,
        last_day(changes.day) as day,
        false as is_final
    from changes
    inner join scenarios using (scenario)
    where
        scenarios.policy_current_to is null
        and changes.day >= scenarios.first_date
        and changes.day < date_trunc('month', scenarios.as_of)
)

select
    steps.scenario,
    steps.month,
    steps.is_final,
    duties.source_row,
    duties.country_code,
    duties.commodity_code,
    sum(duties.value_usd) as value_usd,
    sum(duties.price_rise_pct) as price_rise_pct,
    duties.program,
    sum(duties.static_musd) as static_musd,
    sum(duties.with_response_musd) as with_response_musd,
    sum(duties.lost_base_musd) as lost_base_musd
from steps
inner join duties on steps.scenario = duties.scenario and {{ in_force('duties', 'steps.day') }}
group by all
