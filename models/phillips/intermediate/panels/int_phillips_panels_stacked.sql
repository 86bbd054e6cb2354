-- One row per row of the user's two panels, with the columns that may be in levels or in logs.
-- Kinds of labor share one unit, so the largest kind stands for them all.
{{ config(materialized='plain_view') }}

select
    'production_panel' as panel,
    path,
    hash(firm_id) as series,
    year as t,
    output,
    value_added,
    coalesce(labor, list_max(map_values(workers))) as labor,
    capital,
    materials,
    investment,
    materials_share,
    market_share,
    price_index
from {{ ref('stg_phillips__production_panel') }}

union all by name
select
    'price_panel' as panel,
    path,
    hash(firm_id, industry) as series,
    12 * year(first_day) + month(first_day) as t,
    price_index,
    marginal_cost,
    competitor_price_index,
    sales
from {{ ref('stg_phillips__price_panel') }}
