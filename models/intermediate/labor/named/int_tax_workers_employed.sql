{{ with_ids('int_tax_jobs_aged', ['worker_id', 'firm_id']) }}
