models:
  - name: int_wall_industries_assigned
    data_tests:
      - unique_key: {arguments: {columns: [industry_code]}}
  - name: int_wall_data_detrended
    data_tests:
      - unique_key: {arguments: {columns: [unit, year]}}
  - name: int_wall_settings_listed
    data_tests:
      - unique_key: {arguments: {columns: [experiment, parameter]}}

unit_tests:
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
