-- One row per row of imports that is kept, NAICS code that it is given, and commodity that takes a
-- part of it. The commodity is null for trade that maps to none.
with

lines as (
    select * from {{ ref('int_trade_lines_classified') }}
    where set_aside_as is null
),

products as (select * from {{ ref('int_trade_products_coded') }}),

allocations as (select * from {{ ref('int_trade_naics_allocated') }})

select
    lines.trade_year,
    lines.country_code,
    lines.hts,
    products.naics,
    allocations.commodity_code,
    lines.base_rate_pct,
    case
        when products.naics is null then 'no_naics'
        when allocations.commodity_code is null then 'no_commodity'
        when not products.is_exact then 'shorter_hts'
        when not allocations.is_exact then 'shorter_naics'
        else 'exact'
    end as mapping,
    lines.value_usd * coalesce(products.weight, 1) * coalesce(allocations.weight, 1) as value_usd
from lines
left join products
    on lines.hts = products.hts and lines.naics is not distinct from products.stated_naics
left join allocations on products.naics = allocations.naics
