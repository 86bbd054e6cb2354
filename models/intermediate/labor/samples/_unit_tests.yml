unit_tests:
  - name: each_tax_row_is_dropped_by_the_first_rule_that_it_fails
    model: int_labor_rows_judged
    overrides: {vars: {labor_min_age: 25, labor_max_age: 60, labor_excluded_industries: ["92"], labor_earnings_floor: 9}}
    given:
      - input: ref('stg_labor__worker_years')
        rows: []
      - input: ref('int_tax_workers_employed')
        format: csv
        rows: |
          worker_id,year,firm_id,earnings_usd,age
          kept,2005,good,9,25
          unpaid,2005,good,0,30
          unborn,2005,good,9,
          old,2005,public,9,61
          no_return,2005,unknown,9,60
          no_value,2005,loss,9,30
          no_market,2005,nowhere,9,30
          public,2005,public,9,30
          low,2005,good,8,30
      - input: ref('int_tax_firms_measured')
        format: csv
        rows: |
          firm_id,year,value_added_usd,market,industry
          good,2005,1,m,33
          loss,2005,,m,33
          nowhere,2005,1,,33
          public,2005,1,m,92
    expect:
      format: csv
      rows: |
        worker_id,dropped_by_rule
        kept,
        unpaid,1
        unborn,2
        old,3
        no_return,4
        no_value,5
        no_market,6
        public,7
        low,8

  - name: tax_data_past_the_papers_periods_get_a_period_of_their_own
    model: int_labor_periods_listed
    overrides:
      vars: {labor_periods: [], labor_tax_periods: [[2008, 2015], latest]}
    given:
      - input: ref('int_labor_rows_counted')
        rows: [{source: tax, year: 2008}, {source: tax, year: 2024}]
    expect:
      rows: [{period: 2008-2015}, {period: 2017-2024}]
