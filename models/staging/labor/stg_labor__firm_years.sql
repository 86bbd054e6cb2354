select
    firm_id,
    year,
    value_added as value_added_usd,
    wage_bill as wage_bill_usd,
    market,
    broad_market
from {{ ref('raw_labor_firm_years') }}
