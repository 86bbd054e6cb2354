-- One row per scenario, table, markup and month.
with

months as (
    {{ shock_part('month') }}
),

judged as (
    {{ judge_shocks('months', 'month_0_pp') }}
)

select
    {{ shock_key() }},
    months.place as month,
    months.kind,
    (months.first_month + to_months(months.place))::date as date,
    months.direct_pp,
    months.indirect_pp,
    months.distribution_pp,
    months.total_pp,
    months.core_pp,
    months.total_pp - lag(months.total_pp, 12, 0) over in_path as twelve_month_pp,
    months.core_pp - lag(months.core_pp, 12, 0) over in_path as core_twelve_month_pp,
    judged.standing,
    judged.caveat
from months
inner join judged using ({{ shock_key() }})
window in_path as (partition by {{ shock_key() }} order by months.place)
order by all
