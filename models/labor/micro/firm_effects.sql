-- One row per period, sample and firm, with its AKM effect.
select * from {{ ref('int_labor_firm_effects_stacked') }}
