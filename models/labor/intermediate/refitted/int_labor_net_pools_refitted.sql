{{ sum_pools(ref('int_labor_net_matches_refitted'), with_shocks=true) }}
order by period, worker_number
