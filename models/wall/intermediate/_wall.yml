models:
  - name: int_wall_upstreamness_summed
    description: One row per industry, with its mean number of steps from final use.
  - name: int_wall_industries_assigned
    description: One row per industry, with its unit or exogenous block.
    data_tests:
      - unique_key: {arguments: {columns: [industry_code]}}
  - name: int_wall_units_totaled
    description: One row per unit or block, with its output, costs and share of consumer spending.
  - name: int_wall_flows_summed
    description: One row per pair of units or blocks, with the buyer's domestic purchases.
  - name: int_wall_data_detrended
    description: One row per unit or block and year after the base.
    data_tests:
      - unique_key: {arguments: {columns: [unit, year]}}
  - name: int_wall_settings_listed
    description: One row per experiment and parameter.
    data_tests:
      - unique_key: {arguments: {columns: [experiment, parameter]}}
  - name: int_wall_targets_set
    description: One row per experiment, unit or block, and year.
  - name: int_wall_paths_aggregated
    description: One row per experiment, channel switched off and year, and one per year of data.
  - name: int_wall_measures_listed
    description: One row per number that the seed wall_properties can name, as in `baseline inflation 2022`.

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
