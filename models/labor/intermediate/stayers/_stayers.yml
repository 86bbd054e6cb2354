models:
  - name: int_labor_weights_listed
    data_tests:
      - has_usable_weights
