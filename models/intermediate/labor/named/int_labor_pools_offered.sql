{{ with_ids('int_labor_pools_proposed', ['mover_id', 'firm_id']) }}
