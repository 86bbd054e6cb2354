-- One row per scope, markup and month, with import prices weighted by their effect on consumers.
with

prices as (select * from {{ ref('int_import_prices_matched') }}),

weights as (select * from {{ ref('int_import_weights_summed') }}),

months as (select distinct month from prices),

years as (select distinct year from weights),

-- Last year's weights, or the latest before that.
weight_years as (
    select
        months.month,
        max(years.year) as year
    from months
    inner join years on years.year < year(months.month)
    group by months.month
),

-- Commodities with no price series are left out, and the weights rescaled to add up to one.
-- Sums in a fixed order repeat to the last bit, which keeps the forecasts cached.
changes as (
    select
        weights.scope,
        weights.markup,
        weight_years.month,
        weight_years.year as weights_year,
        if(count(distinct prices.basis) > 1, 'mixed', max(prices.basis)) as basis,
        max(prices.months_since_previous) as months_spanned,
        sum(weights.weight order by weights.commodity_code)
        filter (prices.change_pct is not null) as priced_weight,
        priced_weight / sum(weights.weight order by weights.commodity_code) as priced_share,
        sum(weights.weight * prices.change_pct order by weights.commodity_code)
        / priced_weight as change_pct
    from weight_years
    inner join weights using (year)
    left join prices using (month, commodity_code)
    group by weights.scope, weights.markup, weight_years.month, weight_years.year
    having priced_weight > 0
)

select
    scope,
    markup,
    month,
    100 * product(1 + change_pct / 100) over (partition by scope, markup order by month)
        as price_index,
    change_pct,
    months_spanned,
    weights_year,
    basis,
    priced_share
from changes
order by scope, markup, month
