with matches as (
    {{ sum_matches(ref('int_labor_pay_refitted')) }}
)

{{ sum_pools('matches') }}
order by period, worker_number
