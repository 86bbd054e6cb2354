select
    firm_id,
    {{ quarter_number('month') }} as t,
    case
        when regexp_full_match(lower(flow), 'exports?|dispatch(es)?|x|e|2') then 'export'
        when regexp_full_match(lower(flow), 'imports?|arrivals?|m|i|1') then 'import'
        else flow
    end as flow,
    {{ product_code('cn8') }} as cn8,
    upper(partner_country) as country,
    value_eur,
    quantity,
    {{ unit_label('unit') }} as unit,
    path,
    source_row
from {{ ref('raw_prodcom_customs') }}
