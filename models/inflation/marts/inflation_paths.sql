-- One row per method, form (raw or detrended, yearly or cumulated) and year.
select
    method,
    is_detrended,
    is_cumulative,
    year,
    sum(margins_pp) as margins_pp,
    sum(unit_labor_costs_pp) as unit_labor_costs_pp,
    sum(imports_pp) as imports_pp,
    sum(domestic_inputs_pp) as domestic_inputs_pp,
    sum(total_pp) as total_pp
from {{ ref('inflation_by_industry') }}
group by all
order by all
