models:
  - name: int_seller_prices_changed
    description: One row per domestic or foreign seller, industry and quarter.
  - name: int_price_indexes_chained
    description: One row per industry, sector or all of manufacturing, and quarter.
  - name: int_firm_industry_prices_chained
    description: One row per firm, industry and quarter, with its price and the change in its competitors'.
    data_tests:
      - unique_key: {arguments: {columns: [firm_id, industry, t]}}
  - name: int_firm_prices_chained
    description: One row per firm and quarter, over its manufacturing industries.
  - name: int_exchange_rates_weighted
    description: One row per industry and quarter.
