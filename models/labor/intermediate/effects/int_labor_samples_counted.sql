-- One row per period and sample, with its exact counts, before disclosure control.
with

matches as not materialized (
    select
        *,
        unnest(if(has_enough_movers, ['full', 'enough_movers'], ['full'])) as sample
    from {{ ref('int_labor_pools_summed') }}
    union all by name
    select * from {{ ref('int_labor_sample_pools_selected') }}
),

firms as (
    select
        period,
        sample,
        count(*) as n_firms
    from {{ ref('int_labor_firms_counted') }}
    group by all
),

workers as (
    select
        period,
        sample,
        sum(n_years) as n_years,
        max(n_workers) as n,
        count(*) > 1 as is_mover
    from matches
    group by period, sample, worker_number
)

select
    period,
    sample,
    sum(n_years)::bigint as n_obs,
    sum(n)::bigint as n_workers,
    n_firms,
    count(*) filter (is_mover) as n_movers
from workers
inner join firms using (period, sample)
group by all
