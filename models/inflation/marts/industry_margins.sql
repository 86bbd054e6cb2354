-- One row per industry and year, with its own price change and the four parts of it.
select
    industry_code,
    year,
    pce_weight,
    kappa as domar_weight,
    100 * price_growth as price_pct,
    100 * margins as margins_pct,
    100 * unit_labor_costs as unit_labor_costs_pct,
    100 * imports as imports_pct,
    100 * domestic_inputs as domestic_inputs_pct
from {{ ref('int_industry_costs_split') }}
where variant = 'baseline'
order by industry_code, year
