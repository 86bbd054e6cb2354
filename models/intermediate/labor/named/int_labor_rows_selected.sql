{{ with_ids('int_labor_rows_kept', ['worker_id', 'firm_id']) }}
