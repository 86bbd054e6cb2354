-- One row per supplying and buying unit or block, with the buyer's domestic purchases.
select
    suppliers.unit as supplier,
    buyers.unit as buyer,
    sum(links.per_dollar * buyers.output_musd) as purchases_musd
from {{ ref('int_industry_links_shared') }} as links
inner join {{ ref('int_wall_industries_assigned') }} as suppliers
    on links.supplier_code = suppliers.industry_code
inner join
    {{ ref('int_wall_industries_assigned') }} as buyers
    on links.buyer_code = buyers.industry_code
group by all
