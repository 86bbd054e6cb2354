-- One row per price test that is not a placebo, and series, with the slope without that series.
select
    predictor,
    markup,
    start_month,
    end_month,
    trend,
    weighting,
    series_code,
    category,
    w as weight,
    predicted_pct,
    excess_pct,
    slope,
    slope_without
from {{ ref('int_price_test_fitted') }}
where not is_placebo
order by all
