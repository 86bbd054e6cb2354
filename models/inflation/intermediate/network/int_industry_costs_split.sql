-- Split each industry's inflation by equations 22 and 24, in logs. The margin is the residual: the
-- change in price less the change in costs.
with

growth as (select * from {{ ref('int_industry_growth_measured') }}),

materials as (select * from {{ ref('int_materials_prices_measured') }}),

weights as (select * from {{ ref('int_industries_weighted') }}),

domar as (select * from {{ ref('est_domar_weights') }}),

costs as (
    select
        variant,
        industry_code,
        growth.year,
        weights.pce_weight,
        domar.kappa,
        growth.price_growth,
        weights.materials_weight * coalesce(materials.domestic_part, 0) as domestic_inputs,
        weights.materials_weight * coalesce(materials.imported_part, 0) as imports,
        growth.wage_growth - growth.productivity_growth
        + (1 - weights.wage_weight) * (1 - weights.rho) * (
            coalesce(materials.domestic_part + materials.imported_part, 0) - growth.wage_growth
        ) as unit_cost
    from weights
    inner join domar using (variant, industry_code)
    inner join growth using (industry_code)
    left join materials using (industry_code, year)
)

select
    * exclude (unit_cost),
    unit_cost - domestic_inputs - imports as unit_labor_costs,
    price_growth - unit_cost as margins
from costs
