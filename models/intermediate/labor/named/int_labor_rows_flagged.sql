{{ with_ids('int_labor_rows_marked', ['worker_id', 'firm_id']) }}
