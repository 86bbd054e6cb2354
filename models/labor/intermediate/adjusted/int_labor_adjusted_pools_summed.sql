-- One row per period and pool at a firm of either sample, with pay net of shocks.
{% set weight = weight_column(ref('int_labor_adjusted_matches_summed')) %}

with matches as materialized (
    select * from {{ ref('int_labor_adjusted_matches_summed') }}
    semi join {{ ref('int_labor_firms_numbered') }} using (period, firm_number)
    where {{ in_slice('firm_number', 260) }}
)

{{ sum_pools('matches', weight, ['', '_refitted', '_paper'], with_shocks=true) }}
order by period, worker_number
