models:
  - name: est_inflation_forecasts
    config:
      meta:
        horizons: [1, 3, 6, 12]
        min_training: "{{ var('forecast_min_training') }}"
  - name: est_forecast_accuracy
    config:
      meta:
        min_forecasts: "{{ var('forecast_min_forecasts') }}"
