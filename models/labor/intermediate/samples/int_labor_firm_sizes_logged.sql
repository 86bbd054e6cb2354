select
    firm_number,
    ln(count(*)) as log_firm_size
from {{ ref('int_labor_rows_kept') }}
group by firm_number
