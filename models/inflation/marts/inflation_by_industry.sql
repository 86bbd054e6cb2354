-- One row per method, form, year and industry in which the cost arose.
select
    method,
    is_detrended,
    is_cumulative,
    year,
    industry_code,
    margins_pp,
    unit_labor_costs_pp,
    imports_pp,
    domestic_inputs_pp,
    margins_pp + unit_labor_costs_pp + imports_pp + domestic_inputs_pp as total_pp
from {{ ref('int_inflation_contributions_summed') }}
order by method, is_detrended, is_cumulative, year, industry_code
