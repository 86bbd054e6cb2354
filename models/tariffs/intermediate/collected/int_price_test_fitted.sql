-- One row per price test and series, with the test's slope, and its slope without that series. The
-- fit is weighted least squares of excess inflation y on the prediction x and a constant, with
-- weights w that add up to one. About the means, the slope is sum(w x y) / sum(w x x). A series
-- with residual e has the score w x e / sum(w x x) and the leverage h = w + w x x / sum(w x x).
-- Leaving it out lowers the slope by score / (1 - h).
with

centered as (
    select
        *,
        count(*) over in_test as n_series,
        weight / sum(weight) over in_test as w,
        predicted_pct - sum(weight * predicted_pct) over in_test / sum(weight) over in_test as x,
        excess_pct - sum(weight * excess_pct) over in_test / sum(weight) over in_test as y
    from {{ ref('int_price_test_panel_joined') }}
    window in_test as (partition by predictor, markup, start_month, end_month, trend, weighting)
),

fitted as (
    select
        *,
        sum(w * x * x) over in_test as spread,
        sum(w * x * y) over in_test / nullif(spread, 0) as slope
    from centered
    where n_series >= {{ threshold('fewest_categories') }}
    window in_test as (partition by predictor, markup, start_month, end_month, trend, weighting)
)

select
    * exclude (weight, x, y, spread),
    w * x * (y - slope * x) / spread as score,
    slope - score / nullif(1 - w - w * x * x / spread, 0) as slope_without
from fitted
where spread > 1e-18
