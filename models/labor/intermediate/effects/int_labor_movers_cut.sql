-- One row per period and mover who is not in the leave-out set, although one of their firms is.
-- Apart from these movers and workers seen once, a sample has all of its firms' pools.
with

firms as (
    select * from {{ ref('int_labor_firms_sampled') }}
    where sample = 'leave_out'
),

members as (
    select * from {{ ref('est_labor_samples') }}
    where sample = 'leave_out'
)

select distinct
    period,
    worker_number
from {{ ref('int_labor_pools_summed') }}
semi join firms using (period, firm_number)
anti join members using (period, worker_number)
where {{ is_movers_pool() }}
