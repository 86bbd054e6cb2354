-- Each mover's quality: the least-squares x in pay = psi + theta x, over the mover's matches.
select
    period,
    worker_number,
    sum(pools.n_years * theta * (pools.mean_pay - psi))
    / sum(pools.n_years * theta * theta) as quality
from {{ ref('int_labor_net_pools_summed') }} as pools
inner join {{ ref('int_labor_firms_priced') }} using (period, firm_number)
where worker_number > 0
group by period, worker_number
