-- One row per firm and year of the user's panel, or else of the business returns.
select * exclude (firm_number) from {{ ref('int_labor_firms_combined') }}
