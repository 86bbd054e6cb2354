models:
  - name: int_series_changes_taken
    data_tests:
      - unique_key: {arguments: {columns: [series_id, date]}}
