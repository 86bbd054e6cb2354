models:
  - name: int_industry_years_joined
    data_tests:
      - unique_key: {arguments: {columns: [industry_code, year]}}
