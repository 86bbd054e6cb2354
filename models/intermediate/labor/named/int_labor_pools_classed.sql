{{ with_ids('int_labor_pools_grouped', ['mover_id', 'firm_id']) }}
