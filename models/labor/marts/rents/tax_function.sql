select * from {{ ref('int_tax_function_fitted') }}
where basis != 'households' or {{ is_released('est_labor_disclosure', 'tax function') }}
