-- One row per markup and horizon, with the accuracy of the forecasts (Table 1).
select
    markup,
    horizon,
    n_forecasts,
    added_r_squared,
    rmse_ratio,
    rmse_ratio_to_none,
    dm_statistic,
    dm_p_value
from {{ ref('est_forecast_accuracy') }}
order by markup, horizon
