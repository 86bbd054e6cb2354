models:
  - name: import_price_index
    description: >
      The consumption-weighted import price index (B.4). One row per scope, markup and month. Do not
      sum its rows. To compare like with like, filter on `scope` and `markup`.
    config:
      meta:
        needs: BLS import price indexes by NAICS or by end use
    data_tests:
      - unique_key: {arguments: {columns: [scope, markup, month]}}
    columns:
      - name: scope
        data_type: varchar
        description: "Weights from `headline` or from `core` PCE."
      - &markup
        name: markup
        data_type: varchar
        description: "What stays fixed when costs rise: `constant_dollar` or `constant_percent` profit."
      - &month
        name: month
        data_type: date
        description: First day of the month.
      - name: price_index
        data_type: double
        description: The chained changes; 100 in the month before the first.
      - name: change_pct
        data_type: double
        description: Change since the observation before.
      - name: months_spanned
        data_type: bigint
        description: Months since that observation; more than one where BLS skipped a month.
      - name: weights_year
        data_type: integer
        description: Year of the weights, which is last year or the latest before it.
      - name: basis
        data_type: varchar
        description: "The import prices used: by `naics`, by `end_use`, or `mixed` if some commodities have only the latter."
      - name: priced_share
        data_type: double
        description: Fraction of the weight that has a price series.

  - name: inflation_forecasts
    description: >
      Recursive forecasts of monthly core PCE inflation, equations (3) and (4). One row per markup,
      horizon and origin. Do not sum its rows. To compare like with like, filter on `markup`.
    config:
      meta:
        needs: "longer series: the import price indexes and core PCE prices are absent or too short to forecast ({{ var('forecast_min_training') }} months to train on and {{ var('forecast_min_forecasts') }} to score)"
    data_tests:
      - unique_key: {arguments: {columns: [markup, horizon, origin_month]}}
    columns:
      - *markup
      - &horizon
        name: horizon
        data_type: integer
        description: Months ahead.
      - name: origin_month
        data_type: date
        description: The last month whose data the forecast uses.
      - *month
      - name: actual_pct
        data_type: double
        description: Inflation in that month, as 100 times the log change.
      - name: with_our_index_pct
        data_type: double
        description: Forecast with the consumption-weighted index.
      - name: with_official_index_pct
        data_type: double
        description: Forecast with BLS's import prices less food and fuels.
      - name: without_index_pct
        data_type: double
        description: Forecast from past inflation alone.

  - name: forecast_accuracy
    description: >
      Table 1. One row per markup and horizon. Do not sum its rows. To compare like with like,
      filter on `markup`.
    config:
      meta:
        needs: "longer series: the import price indexes and core PCE prices are absent or too short to forecast ({{ var('forecast_min_training') }} months to train on and {{ var('forecast_min_forecasts') }} to score)"
    data_tests:
      - unique_key: {arguments: {columns: [markup, horizon]}}
    columns:
      - *markup
      - *horizon
      - name: n_forecasts
        data_type: bigint
        description: Forecasts scored.
      - name: added_r_squared
        data_type: double
        description: In-sample R-squared with our index less that with none.
      - name: rmse_ratio
        data_type: double
        description: Root mean squared error with our index over that with the official one.
      - name: rmse_ratio_to_none
        data_type: double
        description: The same over that with no index.
      - name: dm_statistic
        data_type: double
        description: Diebold-Mariano statistic against the official index; negative favors ours.
      - name: dm_p_value
        data_type: double
        description: Its two-sided p-value.
