with

jobs as (
    {{ with_ids('int_tax_jobs_aged', ['worker_id', 'firm_id']) }}
),

kept as (
    {{ with_ids('int_labor_rows_kept', ['worker_id', 'firm_id']) }}
),

tenures as (
    select
        'tax' as source,
        worker_id,
        year,
        row_number() over (partition by worker_id, firm_id order by year) - 1 as tenure
    from jobs
)

select * exclude (source, worker_key, firm_number)
from kept
left join tenures using (source, worker_id, year)
