-- One row per scenario, markup and row that sets a rate, with its status and its effect.
with

rules as (select * from {{ ref('int_tariff_rules_parsed') }}),

cases as (select * from {{ ref('int_tariff_cases_listed') }}),

unmatched as (select * from {{ ref('int_tariff_rules_explained') }}),

displaced as (
    select
        stacked.scenario,
        stacked.source_row
    from {{ ref('int_tariff_programs_stacked') }} as stacked
    inner join cases using (scenario)
    where {{ in_force('stacked', 'cases.as_of') }}
    group by all
    having bool_and(stacked.is_displaced and stacked.mode != 'end')
),

-- A row of us_policy has another number in the scenarios that inherit it.
effects as (
    select
        priced.* replace (
            case
                when priced.is_final then priced.source_row
                when policy.is_own then -{{ update_number('priced.source_row') }}
                else -abs(priced.source_row)
            end as source_row
        )
    from {{ ref('int_tariff_shocks_priced') }} as priced
    left join rules as policy
        on policy.scenario = 'us_policy' and priced.source_row = policy.source_row
    where priced.split = 'row'
)

select
    rules.scenario,
    cases.markup,
    rules.source_row,
    rules.country,
    rules.hts,
    rules.rate_pct,
    rules.effective_date,
    case
        when min(unmatched.reason) is not null then min(unmatched.reason)
        when bool_or(cases.as_of < rules.effective_date or cases.as_of > rules.end_date)
            then 'not in force'
        when count(displaced.scenario) > 0 then 'displaced'
        when count(*) filter (effects.is_final) = 0 then 'overridden'
        else 'applied'
    end as status,
    coalesce(sum(effects.value_usd), 0) as value_usd,
    {{ sum_effects('effects') }},
    rules.program,
    rules.list,
    rules.mode,
    rules.end_date,
    {{ sum_change('effects', 'cases') }}
from rules
inner join cases using (scenario)
left join unmatched using (scenario, source_row)
left join displaced using (scenario, source_row)
left join effects using (scenario, markup, source_row)
group by all
order by all
