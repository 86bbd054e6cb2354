-- One row per scenario, country, HTS code and commodity (a cell of the matrix F) whose code the
-- scenario names, with the code's basket.
{{ config(materialized='plain_view') }}

with

products as (
    select
        scenario,
        basket,
        unnest(products) as hts
    from {{ ref('int_tariff_products_grouped') }}
),

scenarios as (select * from {{ ref('int_tariff_scenarios_dated') }})

select
    products.scenario,
    products.basket,
    shares.country_code,
    shares.hts,
    shares.commodity_code,
    shares.value_usd,
    shares.import_share,
    coalesce(shares.base_rate_pct, 0) as base_rate_pct
from products
inner join scenarios using (scenario)
inner join {{ ref('trade_shares') }} as shares using (trade_year, hts)
