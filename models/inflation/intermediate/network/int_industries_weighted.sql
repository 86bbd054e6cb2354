-- One row per variant and industry, with the weights on wages and materials in its costs: equation
-- 23, and the diagonal of D in equation 25. An industry with no costs is taken to use only labor.
with

industries as (select * from {{ ref('int_industries_listed') }}),

variants as (select * from {{ ref('int_inflation_variants_listed') }}),

spending as (select * from {{ ref('int_industry_spending_summed') }})

select
    variants.variant,
    variants.rho,
    industry_code,
    coalesce(spending.pce_weight, 0) as pce_weight,
    if(
        industries.materials_musd > 0,
        industries.compensation_musd / (industries.compensation_musd + industries.materials_musd),
        1
    ) as labor_share,
    if(
        variants.weight = 'labor_share' or labor_share = 0,
        labor_share,
        labor_share / (labor_share + sqrt(labor_share * (1 - labor_share)))
    ) as wage_weight,
    (1 - wage_weight) * if(variants.variant = 'by_cause', 1, 1 - variants.rho) as materials_weight
from industries
cross join variants
left join spending using (industry_code)
where exists (select 1 from {{ ref('int_industry_growth_measured') }})
