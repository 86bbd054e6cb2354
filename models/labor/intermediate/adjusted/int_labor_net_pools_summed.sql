-- Pool the matches of pay net of shocks, as int_labor_pools_summed does for pay.
with matches as (
    select * from {{ ref('int_labor_matches_netted') }}
    semi join {{ ref('int_labor_firms_numbered') }} using (period, firm_number)
    where {{ in_slice('firm_number', 350) }}
)

{{ sum_pools('matches', with_shocks=true) }}
order by period, worker_number
