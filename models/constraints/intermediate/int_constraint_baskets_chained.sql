-- One row per basket of spending or imports and quarter, with the growth of its value and its
-- price, in percent. A quarter needs all of the basket's parts. A basket is a Fisher index of its
-- parts. Where it is a total less some parts, those enter with a negative sign (chain subtraction).
with

series as (select * from {{ ref('int_series_quarters_averaged') }}),

sizes as (
    select
        series_id as value_id,
        avg(log10(if(value > 0, value, null))) / 3 as thousands
    from series
    group by series_id
),

-- BEA writes millions where FRED writes billions. Over its rough size, no part is thirty times
-- another, so the nearest power of a thousand puts them in one unit.
parts as (
    select
        *,
        count(*) over in_basket as n_parts,
        thousands - log10(rough_size) / 3 as scale,
        sign * 1000 ^ round(min(scale) over in_basket - scale) as factor
    from {{ ref('constraint_baskets') }}
    left join sizes using (value_id)
    where definition in ('both', '{{ var("constraints_import_baskets") }}')
    window in_basket as (partition by basket)
),

amounts as (
    select
        parts.basket,
        parts.n_parts,
        parts.value_id,
        spending.t,
        parts.factor * spending.value as amount,
        parts.factor * {{ earlier('spending.value', 'part', time='spending.t') }} as last_amount,
        prices.value / {{ earlier('prices.value', 'part', time='spending.t') }} as price_ratio
    from parts
    inner join series as spending on parts.value_id = spending.series_id
    inner join series as prices on parts.price_id = prices.series_id and spending.t = prices.t
    where prices.value > 0
    window part as (partition by parts.basket, parts.value_id order by spending.t)
),

-- In a fixed order, so that a quarter keeps its last bits when the data gain others.
sums as (
    select
        basket,
        t,
        sum(amount order by value_id) as spent,
        sum(last_amount order by value_id) as last_spent,
        sum(last_amount * price_ratio order by value_id) as last_at_new_prices,
        sum(amount / price_ratio order by value_id) as at_last_prices
    from amounts
    group by basket, t
    having count(price_ratio) = any_value(n_parts)
)

select
    basket,
    t,
    100 * {{ log_if_positive('spent / last_spent') }} as spending_growth,
    50 * {{ log_if_positive(
        'last_at_new_prices / last_spent * spent / at_last_prices'
    ) }} as inflation
from sums
