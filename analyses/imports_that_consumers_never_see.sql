-- Which imports reach consumer prices mostly as inputs to domestic production?
select
    commodity_name,
    100 * indirect as indirect_pct,
    100 * direct as direct_pct
from {{ ref('commodity_sensitivity') }}
where level = 'detail' and markup = 'constant_dollar' and indirect > direct
qualify year = max(year) over ()
order by indirect desc
limit 10
