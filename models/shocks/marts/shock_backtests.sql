-- One row per episode, test and timing, with the slope of actual on predicted changes in prices.

-- The fit is weighted least squares with a constant.
with centered as (
    select
        *,
        predicted_pct - sum(weight * predicted_pct) over own / sum(weight) over own as x,
        actual_pct - sum(weight * actual_pct) over own / sum(weight) over own as y
    from {{ ref('int_backtests_joined') }}
    window own as (partition by episode, test, timing)
)

select
    episode,
    test,
    timing,
    sum(weight * x * y) / sum(weight * x * x) as slope,
    slope * sum(weight * x * y) / nullif(sum(weight * y * y), 0) as r_squared,
    count(*) as n_obs,
    min(month) as first_month,
    max(month) as last_month
from centered
group by episode, test, timing
having count(*) >= {{ threshold('fewest_categories') }} and sum(weight * x * x) > 1e-18
order by all
