models:


  - name: int_trade_products_coded
    data_tests:
      - sums_to_one: {arguments: {column_name: weight, within: [hts, stated_naics]}}



  - name: int_trade_naics_allocated
    data_tests:
      - sums_to_one: {arguments: {column_name: weight, within: [naics]}}






  - name: int_countries_named
    data_tests:
      - unique_key: {arguments: {columns: [country_code]}}
