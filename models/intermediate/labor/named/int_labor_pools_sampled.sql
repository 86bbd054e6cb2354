{{ with_ids('int_labor_pools_kept', ['mover_id', 'firm_id']) }}
