-- One row per experiment and supplying and buying unit or block, with the buyer's domestic
-- purchases.
with

members as (select * from {{ ref('int_wall_members_listed') }}),

flows as (
    select
        buyers.by_destination,
        suppliers.unit as supplier,
        buyers.unit as buyer,
        sum(links.per_dollar * buyers.output_musd) as purchases_musd
    from {{ ref('int_industry_links_shared') }} as links
    inner join members as buyers on links.buyer_code = buyers.industry_code
    inner join members as suppliers
        on
            links.supplier_code = suppliers.industry_code
            and buyers.by_destination = suppliers.by_destination
    group by all
)

select
    experiments.experiment,
    flows.* exclude (by_destination)
from flows
inner join {{ ref('int_wall_experiments_listed') }} as experiments using (by_destination)
