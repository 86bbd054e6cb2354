unit_tests:
  - name: petroleum_in_another_unit_is_taken_away_by_a_fisher_chain
    model: int_constraint_baskets_chained
    given:
      - input: ref('constraint_baskets')
        format: csv
        rows: |
          basket,definition,value_id,price_id,sign,rough_size
          b,both,V,P,1,1
          b,both,OIL,POIL,-1,1
          b,narrow,OTHER,P,1,1
      - input: ref('int_series_quarters_averaged')
        format: csv
        rows: |
          series_id,t,value
          V,1,100
          V,2,150
          V,3,150
          P,1,100
          P,2,150
          P,3,150
          OIL,1,50000
          OIL,2,100000
          POIL,1,100
          POIL,2,200
    expect:
      format: csv
      rows: |
        basket,t,spending_growth,inflation
        b,2,0,0

  - name: a_part_that_is_a_fortieth_of_its_total_keeps_its_unit
    model: int_constraint_baskets_chained
    given:
      - input: ref('constraint_baskets')
        format: csv
        rows: |
          basket,definition,value_id,price_id,sign,rough_size
          b,both,V,P,1,20
          b,both,GAS,PGAS,-1,1
      - input: ref('int_series_quarters_averaged')
        format: csv
        rows: |
          series_id,t,value
          V,1,4000
          V,2,4100
          P,1,100
          P,2,102.5
          GAS,1,50
          GAS,2,150
          PGAS,1,100
          PGAS,2,300
    expect:
      format: csv
      rows: |
        basket,t,spending_growth
        b,2,0

  - name: the_placebo_counts_quiet_quarters_in_which_either_constraint_binds
    model: int_constraint_placebo_counted
    overrides:
      vars: {constraints_first_binding: 2020Q2}
    given:
      - input: ref('constraint_durations')
        format: csv
        rows: |
          variant,quarter,mode
          placebo,2019-10-01,0
          placebo,2019-10-01,0
          placebo,2020-01-01,0
          placebo,2020-01-01,3
          placebo,2020-04-01,3
          baseline,2019-10-01,3
    expect:
      rows:
        - {n_quarters: 2, n_binding: 1, period: 2019Q4 to 2020Q1}
