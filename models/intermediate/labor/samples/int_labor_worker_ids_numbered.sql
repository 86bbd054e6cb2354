select
    worker_id,
    (row_number() over (order by worker_id))::integer as worker_number
from {{ ref('int_labor_rows_selected') }}
group by worker_id
