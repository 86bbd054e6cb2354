-- One row per period and pool, with pay net of shocks and of the leave-out set's controls.
{% set weight = weight_column(ref('int_labor_refitted_adjusted_matches_summed')) %}

with matches as (
    select * from {{ ref('int_labor_refitted_adjusted_matches_summed') }}
    where {{ in_slice('firm_number', 180) }}
)

{{ sum_pools('matches', weight, with_shocks=true) }}
order by period, worker_number
