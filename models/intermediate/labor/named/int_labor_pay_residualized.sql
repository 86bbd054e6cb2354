{{ with_ids('int_labor_pay_netted', ['worker_id', 'firm_id']) }}
