-- One row per pool of the first period's connected set, with its firm's class and pay net of
-- shocks. Controls are taken out before any effect is fitted, as in the paper, whatever
-- labor_control_fit is. Only labor_replication rests on it.
{% set weight = weight_column(ref('int_labor_full_sample_selected')) %}

with

classes as (
    select * from {{ ref('int_labor_firms_classed') }}
    where sample = 'connected' and n_classes = {{ var('labor_classes') }}
),

controls as (
    select * from {{ ref('int_labor_controls_regressed') }}
    where
        is_baseline
        and period = (
            select min(periods.period) from {{ ref('int_labor_periods_listed') }} as periods
        )
),

net_of_controls as (
    select
        period,
        year,
        {{ pay_net_of_controls() }} as pay,
        {{ weight_as(weight) }}
        worker_key,
        firm_number
    from {{ ref('int_labor_full_sample_selected') }}
    inner join controls using (year)
    where {{ in_slice('firm_number', 180) }}
),

matches as (
    {{ sum_adjusted_matches('net_of_controls', weight) }}
),

pools as (
    {{ sum_pools('matches', weight, with_shocks=true) }}
)

select
    pools.*,
    classes.sample,
    classes.firm_class
from pools
inner join classes using (period, firm_number)
order by pools.worker_number
