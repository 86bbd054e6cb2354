-- One row per scenario, markup and income decile. The latest duties are the scenario `collected`.
with

scenarios as (select * from {{ ref('tariff_by_category') }}),

collected as (
    select * from {{ ref('collected_by_category') }}
    qualify month = max(month) over ()
),

categories as (
    select
        scenario,
        markup,
        level,
        pce_line,
        pce_weight,
        direct_pct + indirect_pct as price_pct
    from scenarios
    union all by name
    select
        * exclude (month, pce_category, total_pp),
        'collected' as scenario
    from collected
),

groups as (
    select
        categories.scenario,
        categories.markup,
        members.spending_group,
        weighted_avg(categories.price_pct, categories.pce_weight) as group_pct
    from categories
    inner join {{ ref('household_groups') }} as members using (level, pce_line)
    group by all
)

select
    groups.scenario,
    groups.markup,
    households.decile,
    weighted_avg(groups.group_pct, households.spending_musd) as price_pct,
    price_pct * min(households.spending_to_income) as income_pct,
    income_pct / 100 * min(households.income_usd) as household_usd
from groups
inner join {{ ref('household_spending') }} as households using (spending_group)
group by groups.scenario, groups.markup, households.decile
order by all
