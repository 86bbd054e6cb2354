-- One row per firm, industry and quarter, with its price index and the change in its competitors'
-- (equations OA.12 and OA.13). The index starts at the manufacturing index, times the firm's prices
-- over the mean for the same products in the same units.
with

sellers as (select * from {{ ref('int_seller_prices_changed') }}),

items as (
    select * from {{ ref('int_products_classified') }}
    where firm_id is not null and quantity is not null
),

manufacturing as (
    select * from {{ ref('int_price_indexes_chained') }}
    where level = 'manufacturing'
),

product_means as (
    select
        t,
        code,
        unit,
        sum(sales * ln(sales / quantity)) / sum(sales) as mean_log_price
    from items
    group by all
),

relative_prices as (
    select
        seller,
        industry,
        t,
        sum(sales * (ln(sales / quantity) - mean_log_price)) / sum(sales) as relative_price
    from items
    inner join product_means using (t, code, unit)
    group by all
),

with_competitors as (
    select
        *,
        {{ tornqvist(others_in='market') }} as competitors_change
    from sellers
    window market as (partition by industry, t)
),

firms as (
    select
        with_competitors.* exclude (country),
        coalesce(manufacturing.log_index, 0) + coalesce(relative_prices.relative_price, 0) as base
    from with_competitors
    left join relative_prices using (seller, industry, t)
    left join manufacturing using (t)
    where with_competitors.firm_id is not null
)

{{ chain('firms', 'seller, industry', base='base') }}
