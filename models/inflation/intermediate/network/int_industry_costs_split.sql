-- One row per variant, industry and year, with its inflation split by equations 22 and 24, in logs.
-- The margin is the residual: the change in price less the change in costs.
with

growth as (select * from {{ ref('int_industry_growth_measured') }}),

-- The change in the price of each industry's domestic and imported materials (equation 21).
materials as (
    select
        purchases.buyer_code as industry_code,
        prices.year,
        sum(purchases.domestic_share * coalesce(prices.domestic_growth, 0)) as domestic_part,
        sum(purchases.imported_share * prices.import_growth) as imported_part
    from {{ ref('int_industry_purchases_shared') }} as purchases
    inner join {{ ref('int_commodity_prices_measured') }} as prices using (commodity_code)
    group by all
),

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
