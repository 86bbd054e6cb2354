{{ with_ids('int_labor_matches_graded', ['worker_id', 'firm_id', 'mover_id'], 'pool_number') }}
