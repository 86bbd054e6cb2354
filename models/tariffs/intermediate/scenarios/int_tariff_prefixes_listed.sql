-- One row per year of trade and run of digits that a traded HTS code starts with, with the mapped
-- products that it covers.
with

products as (
    select distinct
        trade_year,
        hts,
        true as is_mapped
    from {{ ref('trade_shares') }}
    union all
    select distinct
        trade_year,
        hts,
        false as is_mapped
    from {{ ref('trade_unmapped') }}
)

select
    products.trade_year,
    left(products.hts, lengths.digits) as code,
    bool_or(products.is_mapped) as is_mapped,
    bool_or(len(products.hts) = lengths.digits) as is_product,
    list(products.hts) filter (products.is_mapped) as products
from products
inner join range(11) as lengths (digits) on len(products.hts) >= lengths.digits
group by all
