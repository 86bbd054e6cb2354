-- The change in the price of each industry's materials (equation 21), split into domestic and
-- imported materials.
select
    purchases.buyer_code as industry_code,
    prices.year,
    sum(purchases.domestic_share * coalesce(prices.domestic_growth, 0)) as domestic_part,
    sum(purchases.imported_share * prices.import_growth) as imported_part
from {{ ref('int_industry_purchases_shared') }} as purchases
inner join {{ ref('int_commodity_prices_measured') }} as prices using (commodity_code)
group by all
