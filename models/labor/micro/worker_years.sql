-- One row per worker and year of the full sample, under the original ids. Only tax rows have a
-- tenure.
with

jobs as (
    {{ with_ids('int_tax_jobs_aged', ['worker_id', 'firm_id']) }}
),

kept as (
    {{ with_ids('int_labor_full_sample_selected', ['worker_id', 'firm_id']) }}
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
