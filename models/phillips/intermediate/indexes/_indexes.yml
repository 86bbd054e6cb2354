models:
  - name: int_firm_industry_prices_chained
    data_tests:
      - unique_key: {arguments: {columns: [firm_id, industry, t]}}
