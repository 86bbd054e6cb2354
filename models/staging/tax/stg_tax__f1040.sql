select
    tax_year as year,
    tin as worker_id,
    line as lines,
    path,
    source_row
from {{ ref('raw_tax_f1040') }}
