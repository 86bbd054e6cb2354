-- One row per period and pool, with pay net of shocks and of the leave-out set's controls.
{{ sum_pools(ref('int_labor_refitted_adjusted_matches_summed'), with_shocks=true) }}
order by period, worker_number
