models:
  - name: int_firm_quarters_costed
    data_tests:
      - unique_key: {arguments: {columns: [firm_id, t]}}
