select
    tin as worker_id,
    birth_year,
    sex
from {{ ref('raw_tax_dm1') }}
