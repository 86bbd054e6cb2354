-- A sample is its firms' pools. The exception is these movers, whom the leave-out set drops.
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
where worker_number > 0
