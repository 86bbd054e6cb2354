unit_tests:
  - name: the_index_uses_last_years_weights_rescaled_to_what_is_priced
    model: import_price_index
    given:
      - input: ref('int_import_weights_summed')
        format: csv
        rows: |
          year,scope,markup,commodity_code,weight
          2019,core,m,a,3
          2019,core,m,b,1
          2019,core,m,unpriced,4
          2020,core,m,a,1
          2020,core,m,b,3
      - input: ref('int_import_prices_matched')
        format: csv
        rows: |
          month,commodity_code,change_pct
          2020-12-01,a,100
          2020-12-01,b,-100
          2021-01-01,a,100
          2021-01-01,b,0
    expect:
      format: csv
      rows: |
        month,weights_year,change_pct,price_index,priced_share
        2020-12-01,2019,50,150,0.5
        2021-01-01,2020,25,187.5,1
