with

products as (select * from {{ ref('int_trade_products_coded') }}),

links as (select * from {{ ref('int_commodities_linked_to_naics') }}),

pools as (select * from {{ ref('pooled_naics') }}),

imports as (
    select * from {{ ref('int_commodities_imported') }}
    qualify year = max(year) over ()
),

codes as (
    select distinct
        products.naics,
        coalesce(pools.pooled_naics, rtrim(products.naics, 'X')) as digits
    from products
    left join pools using (naics)
),

-- A code of another NAICS edition, or one that ends in X, may fit none of BEA's. It then goes to
-- the commodities with which it shares most digits, three at least.
candidates as (
    select
        codes.naics,
        links.commodity_code,
        starts_with(codes.digits, links.naics) as is_exact,
        list_max([
            n for n in [2, 3, 4, 5, 6] if left(codes.digits, n) = left(links.naics, n)
        ]) as shared_digits
    from codes
    inner join links
        on
            starts_with(codes.digits, links.naics)
            or (left(codes.digits, 3) = left(links.naics, 3) and not links.is_special)
),

nearest as (
    select distinct
        naics,
        commodity_code,
        is_exact
    from candidates
    qualify rank() over (partition by naics order by is_exact desc, shared_digits desc) = 1
)

select
    nearest.naics,
    nearest.commodity_code,
    nearest.is_exact,
    -- One dollar stands in for no imports, so that the weights always add up to one.
    coalesce(imports.imports_usd, 1)
    / sum(coalesce(imports.imports_usd, 1)) over (partition by nearest.naics) as weight
from nearest
left join imports using (commodity_code)
