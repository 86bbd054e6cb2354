models:
  - name: int_wall_industries_assigned
    data_tests:
      - unique_key: {arguments: {columns: [industry_code]}}
  - name: int_wall_data_detrended
    data_tests:
      - unique_key: {arguments: {columns: [by_destination, common_trend, unit, year]}}
  - name: int_wall_settings_listed
    data_tests:
      - unique_key: {arguments: {columns: [experiment, parameter]}}

unit_tests:
  - name: a_supplier_joins_the_chain_that_needs_most_of_it_at_any_depth
    model: int_wall_chains_traced
    given:
      - input: ref('int_wall_industries_assigned')
        format: csv
        rows: |
          industry_code,unit,output_musd,is_overridden
          shop,1h,100,false
          diner,2h,100,false
          mill,3m,0,false
          farm,3l,0,false
          moved,4l,0,true
      - input: ref('int_industry_links_shared')
        format: csv
        rows: |
          supplier_code,buyer_code,per_dollar
          farm,shop,0.1
          mill,diner,0.5
          farm,mill,0.4
          moved,shop,0.3
    expect:
      rows:
        - {industry_code: mill, unit: 2m}
        - {industry_code: farm, unit: 2l}

  - name: data_past_2024_add_a_run_on_the_papers_years
    model: int_wall_settings_listed
    overrides:
      vars: {inflation_base_year: 2019}
    given:
      - input: ref('stg_wall__experiments')
        rows: [{experiment: mine, parameter: peak, value: 0.2}]
      - input: ref('wall_standard_experiments')
        rows: [{experiment: baseline, parameter: peak, value: 0.3}]
      - input: ref('wall_parameters')
        rows: [{parameter: peak, value: 0.35}]
      - input: ref('int_wall_data_detrended')
        rows: [{year: 2025}]
    expect:
      rows:
        - {experiment: baseline, last_year: 2025}
        - {experiment: baseline_paper_sample, last_year: 2024}
        - {experiment: mine, last_year: 2025}
