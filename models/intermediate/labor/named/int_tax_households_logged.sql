{{ with_ids('int_tax_filers_logged', ['worker_id']) }}
