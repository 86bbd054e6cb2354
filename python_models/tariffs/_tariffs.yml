models:
  - name: est_total_requirements
    description: The Leontief inverses, by level and year. Published as `total_requirements`.
  - name: est_import_sensitivity
    description: Equation (B.1) of Barbiero and Stein, by level, year and markup. Published as `import_sensitivity`.
  - name: est_tariff_passthrough
    description: Equation (6), for each dated scenario. Published as `tariff_passthrough`.
  - name: est_tariff_event_study
    description: Equation (7), for each dated scenario. Published as `tariff_event_study`.
  - name: est_inflation_forecasts
    description: The recursive forecasts (3) and (4). Published as `inflation_forecasts`.
    config:
      meta:
        horizons: [1, 3, 6, 12]
        min_training: "{{ var('forecast_min_training') }}"
  - name: est_forecast_accuracy
    description: Table 1. Published as `forecast_accuracy`.
    config:
      meta:
        min_forecasts: "{{ var('forecast_min_forecasts') }}"
