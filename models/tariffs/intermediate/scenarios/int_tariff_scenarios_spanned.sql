-- One row per scenario, with its first day, its last change and the day on which it is priced.
with

rules as (select * from {{ ref('int_tariff_rules_inherited') }}),

lists as (
    select
        list,
        max(greatest(first_day, last_day + 1)) as last_change,
        if(count(last_day) = count(*), max(last_day), null) as last_day
    from {{ ref('product_lists') }}
    group by list
),

changes as (
    select
        rules.*,
        greatest(rules.effective_date, rules.end_date + 1, lists.last_change) as last_change,
        least(rules.end_date, lists.last_day) as last_day,
        -- A rate of zero has an effect only in a scenario that is based on us_policy.
        rules.layer = 2 and rules.sets_rate and (
            rules.rate_pct != 0 or not bool_and(rules.is_own) over (partition by rules.scenario)
        ) as has_effect
    from rules
    left join lists using (list)
),

-- A row of zero does not begin a scenario, so it cannot move the year of trade.
spans as (
    select
        rules.scenario,
        if(bool_or(rules.is_own and rules.is_update), 'us_policy', min(rules.path)) as path,
        coalesce(
            min(rules.effective_date) filter (rules.rate_pct != 0 or not rules.is_own),
            min(rules.effective_date)
        ) as first_date,
        max(rules.last_change) as last_change,
        max(rules.last_change) filter (rules.layer = 2) as own_last_change,
        max(rules.effective_date) filter (rules.layer = 2) as own_last_start,
        max(rules.last_day) filter (rules.has_effect) as own_last_day,
        bool_and(rules.last_day is not null) filter (rules.has_effect) as all_rows_end,
        max(rules.current_to) as policy_current_to,
        max(rules.compiled_to) as compiled_to,
        min(rules.updates_path) as updates_path,
        min(rules.base_year) filter (rules.layer = 2) as own_base_year,
        min(rules.base_year) as base_year,
        max(rules.priced_on) as priced_on,
        bool_or(rules.is_one_day) as is_one_day,
        bool_or(rules.asks_to_project) as asks_to_project,
        -- us_policy stops on the last day known, unless a scenario's file goes further.
        if(
            bool_or(rules.asks_to_project) or own_last_change > policy_current_to + 1
            or own_last_start > policy_current_to
            or max(rules.priced_on) filter (not rules.is_day_asked) > policy_current_to,
            null,
            policy_current_to
        ) as stops_on
    from changes as rules
    group by rules.scenario
)

-- A scenario's own day is that of its last change. For us_policy it is the last day known, and for
-- a scenario whose rows all end, the last day in force. Totals are of that day, unless another is
-- given.
select
    scenario,
    path,
    first_date,
    if(first_date is null, null, coalesce(stops_on, last_change)) as last_date,
    least(
        case
            when all_rows_end then greatest(own_last_day, own_last_start)
            when first_date is not null
                then coalesce(stops_on, greatest(own_last_change, policy_current_to))
        end,
        {{ never() }} - 1
    ) as own_day,
    least(coalesce(priced_on, own_day), {{ never() }} - 1) as as_of,
    -- `passthrough tariff` prices one scenario at a time, and then it has no base beside it.
    if(
        policy_current_to is not null and scenario != 'us_policy',
        min(scenario) filter (scenario = 'us_policy') over (),
        null
    ) as based_on,
    format(
        'Passthrough''s rates, compiled by a language model to {}{}.',
        strftime(compiled_to, '%-d %B %Y'),
        if(
            updates_path is null,
            '',
            ', with this study''s own updates to ' || strftime(policy_current_to, '%-d %B %Y')
        )
    ) as rates_by,
    compiled_to,
    updates_path,
    is_one_day,
    policy_current_to,
    stops_on,
    asks_to_project,
    own_base_year,
    coalesce(own_base_year, base_year, year(first_date) - 1) as wanted_year
from spans
