{{ with_ids('int_labor_matches_summed', ['worker_id', 'firm_id', 'mover_id'], 'pool_number') }}
