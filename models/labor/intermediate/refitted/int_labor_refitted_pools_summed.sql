-- One row per period and pool, with pay net of the leave-out set's controls.
{% set weight = weight_column(ref('int_labor_refitted_pay_netted')) %}

with

pay as (
    select * from {{ ref('int_labor_refitted_pay_netted') }}
    where {{ in_slice('firm_number', 110) }}
),

matches as (
    {{ sum_matches('pay', weight) }}
)

{{ sum_pools('matches', weight) }}
order by period, worker_number
