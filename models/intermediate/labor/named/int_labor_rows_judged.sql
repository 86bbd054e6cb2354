{{ with_ids('int_labor_rows_deflated', ['worker_id', 'firm_id']) }}
