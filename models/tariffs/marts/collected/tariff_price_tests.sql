-- One row per price test: a predictor, markup, window, trend and weighting.
select
    predictor,
    markup,
    start_month,
    end_month,
    trend,
    weighting,
    is_placebo,
    min(slope) as slope,
    sqrt(sum(score * score) * count(*) / (count(*) - 2)) as std_error,
    count(*) as n_series,
    min(slope_without) as lowest_without_one,
    max(slope_without) as highest_without_one,
    arg_max(category, (abs(slope_without - fitted.slope), category)) as most_influential
from {{ ref('int_price_test_fitted') }} as fitted
group by all
order by all
