select * from {{ ref('int_labor_firm_effects_stacked') }}
