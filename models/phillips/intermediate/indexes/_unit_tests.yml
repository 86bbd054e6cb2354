unit_tests:
  - name: products_are_weighted_by_their_mean_shares
    model: int_seller_prices_changed
    given:
      - input: ref('int_products_classified')
        format: csv
        rows: |
          seller,industry,t,sales
          1,1011,1,4
          1,1011,2,9
      - input: ref('int_product_prices_compared')
        format: csv
        rows: |
          seller,industry,t,sales,last_sales,log_change
          1,1011,2,3,1,1
          1,1011,2,1,3,0
          1,1011,2,5,,
      - input: ref('manufacturing_sectors')
        format: csv
        rows: |
          division,sector
          10,CA
    expect:
      format: csv
      rows: |
        t,sector,sales,last_sales,log_change
        1,CA,4,,
        2,CA,9,4,0.5

  - name: competitors_leave_the_firm_out_and_a_gap_restarts_the_index
    model: int_firm_industry_prices_chained
    given:
      - input: ref('int_seller_prices_changed')
        format: csv
        rows: |
          seller,firm_id,industry,t,sales,last_sales,log_change
          1,a,i,1,9,,
          1,a,i,2,9,9,0.25
          1,a,i,3,9,9,
          2,,i,2,3,1,1
          3,,i,2,1,1,0
          4,,other,2,1,1,7
      - input: ref('int_products_classified')
        rows: []
      - input: ref('int_price_indexes_chained')
        format: csv
        rows: |
          level,t,log_index
          manufacturing,1,0.5
          manufacturing,3,2
    expect:
      format: csv
      rows: |
        t,run,log_index,competitors_change
        1,1,0.5,
        2,1,0.75,0.625
        3,3,2,

  - name: a_firms_index_averages_its_industries
    model: int_firm_prices_chained
    given:
      - input: ref('int_firm_industry_prices_chained')
        format: csv
        rows: |
          firm_id,sector,t,total_eur,sales,last_sales,log_change,log_index
          a,CA,1,1,1,,,1
          a,CB,1,3,3,,,0
          a,CA,2,1,1,1,1,2
          a,CB,2,1,1,3,0,0
    expect:
      format: csv
      rows: |
        t,manufacturing_eur,log_index
        1,4,0.25
        2,2,0.625
