select * exclude (firm_number) from {{ ref('int_labor_firms_combined') }}
