models:
  - name: int_import_prices_matched
    description: One row per commodity and month, with the change in the narrowest import price index that covers it.

  - name: int_import_weights_summed
    description: One row per year, markup, commodity and scope, with the sensitivity of headline or core PCE to the commodity's import price.

  - name: int_forecast_series_joined
    description: One row per markup and month of core inflation, with both import indexes, as 100 times log changes.
    data_tests:
      - unique_key: {arguments: {columns: [markup, month]}}
