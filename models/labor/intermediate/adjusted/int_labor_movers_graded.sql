-- One row per period and mover in the connected set, with their quality: the least-squares x in pay
-- = psi + theta x, over their matches.
{% set weight = weight_column(ref('int_labor_adjusted_pools_summed')) or 'n_years' %}

select
    period,
    worker_number,
    sum(pools.{{ weight }} * theta * (pools.mean_pay - psi))
    / sum(pools.{{ weight }} * theta * theta) as quality
from {{ ref('int_labor_adjusted_pools_summed') }} as pools
inner join {{ ref('int_labor_firms_priced') }} using (period, firm_number)
where {{ is_movers_pool() }}
group by period, worker_number
