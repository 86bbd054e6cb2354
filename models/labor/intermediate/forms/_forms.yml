models:
  - name: int_tax_firms_measured
    data_tests:
      - unique_key: {arguments: {columns: [firm_id, year]}}
