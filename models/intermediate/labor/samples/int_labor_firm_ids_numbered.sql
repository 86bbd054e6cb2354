select
    firm_id,
    (row_number() over (order by firm_id))::integer as firm_number,
    ln(count(*)) as log_firm_size
from {{ ref('int_labor_rows_selected') }}
group by firm_id
