models:
  - name: int_labor_sample_rules_applied
    data_tests:
      - has_usable_weights

  - name: int_labor_full_sample_selected
    data_tests:
      - unique_key: {arguments: {columns: [worker_key, year]}}
