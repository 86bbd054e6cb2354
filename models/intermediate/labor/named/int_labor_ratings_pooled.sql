{{ with_ids('int_labor_net_pools_graded', ['mover_id', 'firm_id']) }}
