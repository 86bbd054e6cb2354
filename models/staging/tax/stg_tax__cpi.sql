select
    year,
    index as price_index,
    path
from {{ ref('raw_tax_cpi') }}
