-- One row per period and pool, with pay net of the leave-out set's controls.
{% set weight = weight_column(ref('int_labor_refitted_pay_netted')) %}

with matches as (
    {{ sum_matches(ref('int_labor_refitted_pay_netted'), weight) }}
)

{{ sum_pools('matches', weight) }}
order by period, worker_number
