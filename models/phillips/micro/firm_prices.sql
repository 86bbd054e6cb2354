-- One row per firm, industry and period of the selected sample, laid out as `price_panel`.
select
    firm_id,
    industry,
    sector,
    {{ period_start() }} as quarter,
    exp(price) as price_index,
    exp(cost) as marginal_cost,
    exp(competitors) as competitor_price_index,
    sales
from {{ ref('int_pricing_panel_combined') }}
