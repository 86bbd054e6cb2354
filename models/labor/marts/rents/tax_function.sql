-- One row per build, with the tax function, unless it is fitted on filers whom disclosure control
-- withholds.
select * from {{ ref('int_tax_function_fitted') }}
where basis != 'households' or {{ is_released('est_labor_disclosure', 'tax function') }}
