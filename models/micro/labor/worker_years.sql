with tenures as (
    select
        'tax' as source,
        worker_id,
        year,
        row_number() over (partition by worker_id, firm_id order by year) - 1 as tenure
    from {{ ref('int_tax_workers_employed') }}
)

select * exclude (source, worker_key, firm_number)
from {{ ref('int_labor_rows_selected') }}
left join tenures using (source, worker_id, year)
