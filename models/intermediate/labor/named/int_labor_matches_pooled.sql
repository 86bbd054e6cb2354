{{ with_ids('int_labor_pools_summed', ['mover_id', 'firm_id']) }}
