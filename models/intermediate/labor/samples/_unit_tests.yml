unit_tests:
  - name: each_tax_row_is_dropped_by_the_first_rule_that_it_fails
    model: int_labor_rows_judged
    overrides: {vars: {labor_min_age: 25, labor_max_age: 60, labor_excluded_industries: ["92"]}}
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

  - name: stayers_need_an_unbroken_spell_and_company
    description: >
      Spells are of two years here. Worker 3 has a gap, firm b has one stayer, and in the window
      from year 2 firm c has left the market, which leaves firm a alone in it.
    model: int_labor_stayers_selected
    overrides: {vars: {labor_stayer_years: 2, labor_min_stayers: 2, labor_min_market_firms: 2}}
    given:
      - input: ref('int_labor_rows_selected')
        format: sql
        rows: |
          select worker_id, firm_id, unnest(years) as year from (values
            ('1', 'a', [1, 2, 3]), ('2', 'a', [1, 2, 3]), ('3', 'b', [1, 3]), ('4', 'b', [1, 2]),
            ('5', 'c', [1, 2, 3]), ('6', 'c', [1, 2])
          ) as spells (worker_id, firm_id, years)
      - input: ref('int_labor_firms_combined')
        format: sql
        rows: |
          select firm_id, year, if((firm_id, year) = ('c', 3), 'n', 'm') as market, 1 as value_added_usd
          from unnest(['a', 'b', 'c']) as firms (firm_id), unnest([1, 2, 3]) as years (year)
    expect:
      format: csv
      rows: |
        worker_id,first_year,dropped_by_rule
        1,1,
        2,1,
        5,1,
        6,1,
        4,1,1
        1,2,2
        2,2,2
