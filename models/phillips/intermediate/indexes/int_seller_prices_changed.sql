-- One row per domestic or foreign seller, industry and quarter, with its change in price (equation
-- OA.11).
with

items as (select * from {{ ref('int_products_classified') }}),

products as (select * from {{ ref('int_product_prices_compared') }}),

sectors as (select * from {{ ref('manufacturing_sectors') }}),

changes as (
    select
        seller,
        industry,
        t,
        {{ tornqvist() }} as log_change
    from products
    group by all
),

totals as (
    select
        seller,
        firm_id,
        country,
        industry,
        t,
        sum(total_eur) as total_eur,
        sum(sales) as sales
    from items
    group by all
),

-- A seller's first quarter in an industry has no price change, even if it sold the product before.
lagged as (
    select
        *,
        {{ earlier('sales', 'series') }} as last_sales
    from totals
    window series as (partition by seller, industry order by t)
)

select
    lagged.*,
    sectors.sector,
    sectors.is_excluded,
    if(lagged.last_sales is null, null, changes.log_change) as log_change
from lagged
left join changes using (seller, industry, t)
left join sectors on left(lagged.industry, 2) = sectors.division
