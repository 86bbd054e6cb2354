-- One row per markup, horizon and month of origin, for the horizons with enough forecasts to score.
with

forecasts as (select * from {{ ref('est_inflation_forecasts') }}),

scored as (select * from {{ ref('est_forecast_accuracy') }})

select
    forecasts.markup,
    forecasts.horizon,
    forecasts.origin as origin_month,
    forecasts.month,
    forecasts.actual as actual_pct,
    forecasts.ours as with_our_index_pct,
    forecasts.official as with_official_index_pct,
    forecasts.none as without_index_pct
from forecasts
semi join scored using (markup, horizon)
order by all
