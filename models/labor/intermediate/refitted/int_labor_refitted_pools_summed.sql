-- One row per period and pool, with pay net of the leave-out set's controls.
with matches as (
    {{ sum_matches(ref('int_labor_refitted_pay_netted')) }}
)

{{ sum_pools('matches') }}
order by period, worker_number
