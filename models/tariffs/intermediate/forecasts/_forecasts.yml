models:


  - name: int_forecast_series_joined
    data_tests:
      - unique_key: {arguments: {columns: [markup, month]}}
