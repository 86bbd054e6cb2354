-- One row per period and pool at a firm of either sample, with pay net of shocks.
with matches as (
    select * from {{ ref('int_labor_adjusted_matches_summed') }}
    semi join {{ ref('int_labor_firms_numbered') }} using (period, firm_number)
    where {{ in_slice('firm_number', 350) }}
)

{{ sum_pools('matches', with_shocks=true) }}
order by period, worker_number
