-- One row per elasticity rho, weight on wages and year, with the decomposition under them.
with

costs as (select * from {{ ref('int_industry_costs_split') }}),

variants as (
    select * from {{ ref('int_inflation_variants_listed') }}
    where rho_basis = 'grid'
),

baseline as (
    select * from {{ ref('int_inflation_variants_listed') }}
    where variant = 'baseline'
)

select
    variants.rho,
    variants.weight,
    costs.year,
    (variants.rho, variants.weight) = (baseline.rho, baseline.weight) as is_baseline,
    100 * sum(kappa * margins) as margins_pp,
    100 * sum(kappa * unit_labor_costs) as unit_labor_costs_pp,
    100 * sum(kappa * imports) as imports_pp,
    100 * sum(pce_weight * price_growth) as total_pp
from costs
inner join variants using (variant)
cross join baseline
group by all
order by all
