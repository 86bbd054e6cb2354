-- One row per supplying and buying industry, with the supplier's part of the buyer's materials and
-- of its output.
select
    makers.industry_code as supplier_code,
    purchases.buyer_code,
    sum(makers.market_share * purchases.domestic_share) as input_share,
    sum(makers.market_share * purchases.domestic_per_dollar) as per_dollar
from {{ ref('int_industry_purchases_shared') }} as purchases
inner join {{ ref('int_commodity_makers_listed') }} as makers using (commodity_code)
group by all
