models:
  - name: int_labor_firms_parameterized
    data_tests:
      - unique_key: {arguments: {columns: [period, firm_id]}}

unit_tests:
  - name: a_broad_market_out_of_range_takes_the_pooled_parameters
    model: int_labor_markets_parameterized
    given:
      - input: ref('int_labor_markets_summed')
        format: csv
        rows: |
          market,broad_market
          a,sound
          b,odd
          c,no stayers
      - input: ref('int_tax_function_fitted')
        rows: [{progressivity: 0.9, tax_scale: 2}]
      - input: ref('est_labor_rents')
        format: csv
        rows: |
          broad_market,parameter,estimate,out_of_range
          sound,taste_rho,0.5,
          sound,returns_to_scale,0.8,
          odd,taste_rho,1.2,rho is not between 0 and 1
          odd,returns_to_scale,0.8,rho is not between 0 and 1
          pooled,taste_rho,0.7,
          pooled,returns_to_scale,0.8,
    expect:
      format: csv
      rows: |
        market,is_pooled,taste_rho
        a,false,0.5
        b,true,0.7
        c,true,0.7
