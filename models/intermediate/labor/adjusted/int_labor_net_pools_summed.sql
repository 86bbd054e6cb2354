-- Pool the matches of pay net of shocks, as int_labor_pools_summed does for pay.
select
    period,
    pool_number as worker_number,
    firm_number,
    is_seen_once,
    min(first_year) as first_year,
    {{ pooled_pay() }},
    {{ pooled_shocks() }}
from {{ ref('int_labor_matches_netted') }} as matches
semi join {{ ref('int_labor_firms_numbered') }} using (period, firm_number)
where {{ in_slice('firm_number', 350) }}
group by period, pool_number, firm_number, is_seen_once
order by period, worker_number
