select distinct
    year,
    pc8,
    {{ unit_label('unit') }} as unit,
    product_type = 'I' as is_service
from {{ ref('raw_eurostat_products') }}
