select
    tax_year as year,
    ein as firm_id,
    regexp_replace(upper(form), 'FORM|[^0-9A-Z]', '', 'g') as form,
    naics,
    left(zip, 5) as zip,
    line as lines,
    path,
    source_row
from {{ ref('raw_tax_business_returns') }}
