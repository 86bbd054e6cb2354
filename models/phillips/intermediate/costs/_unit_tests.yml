unit_tests:
  - name: a_quarter_needs_its_own_return_or_three_months
    model: int_vat_quartered
    given:
      - input: ref('stg_prodcom__vat')
        format: csv
        rows: |
          firm_id,t,is_quarter,turnover_eur
          monthly,0,false,1
          monthly,0,false,2
          monthly,0,false,3
          monthly,0,true,7
          monthly,1,false,1
          dated,0,false,5
          dated,1,false,6
    expect:
      format: csv
      rows: |
        firm_id,t,turnover_eur,dropped_by_rule
        monthly,0,6,filed_twice
        monthly,0,7,
        monthly,1,1,month_missing
        dated,0,5,
        dated,1,6,

  - name: capital_is_accumulated_from_its_steady_state
    model: int_capital_accumulated
    overrides: {vars: {phillips_depreciation: 0.9375}}
    given:
      - input: ref('int_vat_quartered')
        format: csv
        rows: |
          firm_id,t,investment_eur
          a,0,6
          a,1,2
          a,3,4
      - input: ref('int_firms_placed')
        format: csv
        rows: |
          firm_id,industry
          a,i
      - input: ref('int_deflators_matched')
        format: csv
        rows: |
          industry,t,capital_price
          i,0,0
          i,1,0
          i,3,0
    expect:
      format: csv
      rows: |
        t,stock
        0,8
        1,10
        3,7.5

  - name: each_row_is_dropped_by_the_first_rule_that_it_fails
    model: int_firm_industries_selected
    overrides: {vars: {phillips_min_manufacturing_share: 0.7, phillips_min_quarters: 2}}
    given:
      - input: ref('int_firm_industry_prices_chained')
        format: csv
        rows: |
          firm_id,industry,t,is_excluded,log_change,competitors_change
          no_vat,1011,1,false,0,0
          mine,0811,1,,0,0
          trader,1011,1,false,0,0
          drugs,2110,1,true,0,0
          alone,1011,1,false,0,
          brief,1011,1,false,0,0
          a,1011,1,false,0,0
          a,1011,2,false,0,0
          a,1011,3,false,0,0
          a,1011,4,false,0,0
      - input: ref('int_firm_quarters_costed')
        format: csv
        rows: |
          firm_id,t,run,variable_cost_eur,manufacturing_share,price,cost
          no_vat,1,1,,,0,
          trader,1,1,1,0.69,0,0
          drugs,1,1,1,1,0,0
          alone,1,1,1,1,0,0
          brief,1,1,1,0.7,0,0
          a,1,1,1,1,0,0
          a,2,1,1,1,0,1.1
          a,3,1,1,1,0,1.1
          a,4,1,1,1,0,1.1
    expect:
      format: csv
      rows: |
        firm_id,t,dropped_by_rule
        no_vat,1,no_cost
        mine,1,not_manufacturing
        trader,1,little_manufacturing
        drugs,1,excluded_sector
        alone,1,no_price_change
        brief,1,short_spell
        a,1,outside_longest_spell
        a,2,price_or_cost_jump
        a,3,
        a,4,
