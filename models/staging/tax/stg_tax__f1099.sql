select
    tax_year as year,
    tin as worker_id,
    ein as firm_id,
    box7 as nonemployee_pay_usd,
    path,
    source_row
from {{ ref('raw_tax_f1099') }}
