models:
  - name: int_series_changes_taken
    description: One row per series and date with a value, with its change since the observation before and since a year before.
    data_tests:
      - unique_key: {arguments: {columns: [series_id, date]}}

  - name: int_series_years_averaged
    description: One row per series and year, with its mean and the change in the log of that.

  - name: int_series_quarters_averaged
    description: One row per series and quarter that has all of its observations, with their mean.
