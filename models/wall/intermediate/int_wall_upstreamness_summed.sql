-- One row per industry, with how far upstream it is, after Antras and others: one, plus the share
-- of its output that is still an input after each step of production.
with recursive

industries as (select * from {{ ref('int_industries_listed') }}),

sales as materialized (
    select
        links.supplier_code,
        links.buyer_code,
        links.per_dollar * buyers.output_musd / suppliers.output_musd as sales_share
    from {{ ref('int_industry_links_shared') }} as links
    inner join industries as buyers on links.buyer_code = buyers.industry_code
    inner join industries as suppliers on links.supplier_code = suppliers.industry_code
    where suppliers.output_musd > 0
),

steps (industry_code, depth, part) as (
    select
        industry_code,
        0 as depth,
        1::double as part
    from industries
    union all
    select
        sales.supplier_code,
        steps.depth + 1 as depth,
        sum(sales.sales_share * steps.part) as part
    from steps
    inner join sales on steps.industry_code = sales.buyer_code
    where steps.depth < 25
    group by sales.supplier_code, steps.depth
)

select
    industry_code,
    round(sum(part), 8) as upstreamness
from steps
group by industry_code
