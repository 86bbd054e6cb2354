unit_tests:
  - name: each_tax_row_is_dropped_by_the_first_rule_that_it_fails
    model: int_labor_sample_rules_applied
    overrides: {vars: {labor_min_age: 25, labor_max_age: 60, labor_excluded_industries: ["92"], labor_earnings_floor: 9}}
    given:
      - input: ref('stg_labor__worker_years')
        rows: []
      - &worker_ids
        input: ref('int_labor_worker_ids_numbered')
        rows: [{worker_id: a, worker_key: 1}]
      - &firm_ids
        input: ref('int_labor_firm_ids_numbered')
        rows: [{firm_id: quarterly, firm_number: 1}, {firm_id: yearly, firm_number: 2}]
      - input: ref('int_tax_jobs_aged')
        format: csv
        rows: |
          worker_key,year,firm_number,earnings_usd,age
          0,2005,0,9,25
          1,2005,0,0,30
          2,2005,0,9,
          3,2005,7,9,61
          4,2005,4,9,60
          5,2005,5,9,30
          6,2005,6,9,30
          7,2005,7,9,30
          8,2005,0,8,30
      - input: ref('int_tax_firms_measured')
        format: csv
        rows: |
          firm_number,year,value_added_usd,market,industry
          0,2005,1,m,33
          5,2005,,m,33
          6,2005,1,,33
          7,2005,1,m,92
    expect:
      format: csv
      rows: |
        worker_key,dropped_by_rule
        0,
        1,no_earnings
        2,no_age
        3,age_range
        4,no_return
        5,no_value_added
        6,no_market
        7,industry
        8,earnings_floor

  - name: tax_data_past_the_papers_periods_get_a_period_of_their_own
    model: int_labor_periods_listed
    overrides:
      vars: {labor_periods: [], labor_rolling_years: 0, labor_tax_periods: [[2008, 2015], latest]}
    given:
      - input: ref('int_labor_years_and_ages_counted')
        rows: [{source: tax, year: 2008}, {source: tax, year: 2024}]
    expect:
      rows: [{period: 2008-2015}, {period: 2017-2024}]

  - name: rolling_periods_cover_every_run_of_years
    model: int_labor_periods_listed
    overrides:
      vars: {labor_periods: [], labor_rolling_years: 3}
    given:
      - input: ref('int_labor_years_and_ages_counted')
        rows: [{source: panel, year: 2010}, {source: panel, year: 2013}]
    expect:
      rows: [{period: 2010-2012}, {period: 2011-2013}]

  - name: rows_at_one_employer_are_summed_before_the_best_paid_job_is_chosen
    model: int_labor_sample_rules_applied
    given:
      - input: ref('stg_labor__worker_years')
        format: csv
        rows: |
          worker_id,year,firm_id,earnings_usd
          a,2005,quarterly,6
          a,2005,quarterly,5
          a,2005,yearly,10
      - *worker_ids
      - *firm_ids
      - input: ref('int_tax_jobs_aged')
        rows: []
      - input: ref('int_tax_firms_measured')
        rows: []
    expect:
      format: csv
      rows: |
        firm_number,earnings_usd,dropped_by_rule
        1,11,
        1,11,repeated_row
        2,10,second_job
