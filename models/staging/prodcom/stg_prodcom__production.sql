select
    firm_id,
    month,
    {{ quarter_number('month') }} as t,
    {{ product_code('pc8') }} as pc8,
    value_eur,
    quantity,
    {{ unit_label('unit') }} as unit,
    path,
    source_row
from {{ ref('raw_prodcom_production') }}
