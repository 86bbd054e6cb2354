{{ with_ids('int_labor_net_pools_kept', ['mover_id', 'firm_id']) }}
