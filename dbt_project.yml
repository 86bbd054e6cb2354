name: passthrough
version: "0.3.0"
profile: passthrough
require-dbt-version: [">=1.11.0", "<1.12.0"]

model-paths: [models, python_models]

flags:
  send_anonymous_usage_stats: false
  indirect_selection: buildable  # A selection runs only the tests whose inputs it builds.
  skip_nodes_if_on_run_start_fails: true
  log_level_file: info  # For every query, add --log-level-file debug.

on-run-start: "{{ start_build() }}"
on-run-end: "{{ finish_build(results) }}"

vars:
  # How the pay inside trade and transport margins is imputed, for constant-percent markups:
  # the margin times its industries' pay over their `materials`, or over their `output`.
  retail_wage_basis: materials
  # Trade data with less than this fraction of BEA's goods imports do not cover the world.
  min_world_coverage: 0.9
  # How many of the largest partners get a built-in scenario.
  large_partners: 10
  # The percent by which imports fall when their price with duties rises by one percent.
  tariff_import_elasticity: 1
  # The year with which collected duties are compared, and the years of the price test's placebos.
  tariff_base_year: 2024
  tariff_placebo_years: [2015, 2016, 2017, 2023, 2024]
  # The months before and after a scenario's first month in its pass-through regressions.
  passthrough_months_before: 12
  passthrough_months_after: 9
  # The scenario that marts.replication sets beside the paper's 2018 results.
  tariffs_2018_scenario: china_301_2018
  # The fewest months on which a forecast is fitted, and the fewest forecasts that are scored.
  forecast_min_training: 60
  forecast_min_forecasts: 24

  # The elasticity between labor and materials: a number, or `estimate`. The second var is the
  # paper's estimate, and serves where there is no KLEMS file.
  inflation_rho: estimate
  inflation_fallback_rho: 0.39
  inflation_rho_grid: [0, 0.2, 0.4, 0.6, 0.8, 1]
  # The weight on wages: as `printed` in equation 23, or the `labor_share` of variable cost.
  inflation_weight: printed
  # The detail input-output tables, the year that sums start from, and the years of trend before it.
  inflation_io_year: 2017
  inflation_base_year: 2019
  inflation_trend_years: 2
  # QCEW does not cover an industry if its pay is under this fraction of BEA's compensation.
  inflation_min_pay_coverage: 0.25
  # A supplier collapsed if its log employment fell by more than this in the year after the base.
  inflation_collapse: 0.05

  # Periods as [first year, last year]. Unset, tax data use labor_tax_periods and a panel is one period.
  labor_periods: []
  # `latest` is the last eight years of the data, if they run past the other periods.
  labor_tax_periods: [[2001, 2008], [2008, 2015], latest]
  # If above zero, the periods are instead every run of this many years.
  labor_rolling_years: 0
  # The controls beside any of your own: year_age, year or none.
  labor_controls: year_age
  # Controls are fitted `joint` with the effects, or `before` them as in the paper.
  labor_control_fit: joint
  # Each group gets its own decomposition, and the effects are regressed on each covariate. Both can
  # name sex, broad_market and industry.
  labor_groups: [sex]
  labor_covariates: [log_firm_size]
  # A larger period fits its controls on a sample of workers, and skips groups and covariates.
  labor_row_limit: 20000000
  # Sample rules for tax data. The floor is in dollars of the base year.
  labor_base_year: 2015
  labor_earnings_floor: 15000
  labor_min_age: 25
  labor_max_age: 60
  labor_excluded_industries: ["92"]
  # The movers that a firm needs to enter the connected set.
  labor_min_movers: 2
  # A stayer's years at one firm, the stayers that a firm needs, and the firms that a market needs.
  labor_stayer_years: 8
  labor_min_stayers: 10
  labor_min_market_firms: 10
  # Corrections are exact up to this many firms, and take this many seeded draws above it.
  labor_exact_firms: 3000
  labor_draws: 200
  labor_seed: 1
  labor_classes: 10
  # The points of the two sensitivity marts.
  labor_class_counts: [5, 20, 50]
  labor_earnings_floors: [3750, 7500, 15000, 30000]
  # Draws of the bootstrap over markets. It shares labor_seed.
  labor_bootstrap_draws: 200
  # Net income is scale * gross ^ progressivity, in dollars. These serve without household incomes.
  labor_tax_progressivity: 0.915
  labor_tax_scale: 2.2
  # The kinds of worker and of market in the equilibrium.
  labor_quality_bins: 10
  labor_market_types: 10

  # The first year of NACE Rev. 2 codes. Set 0 if your records have them throughout.
  phillips_nace2_year: 2008
  # Sample rules: a product's price against the quarter before, rule (ii) and rule (vii).
  phillips_max_price_ratio: 3
  phillips_min_manufacturing_share: 0.7
  phillips_min_quarters: 8
  # Of capital, in a year.
  phillips_depreciation: 0.1
  # The pricing equation: the discount factor, its leads, and the lag of TFPQ, all by quarter.
  phillips_discount: 0.99
  phillips_horizon: 8
  phillips_instrument_lag: 2
  # Series in macro/.
  phillips_oil_shock: OIL_SURPRISE
  phillips_money_shock: ECB_RATE_SURPRISE
  # The period of a price panel: monthly, quarterly, yearly, or `auto` to tell from its dates.
  phillips_frequency: auto
  # The columns of your panels that are in logs, in levels or in percent, where that cannot be told.
  phillips_logs: []
  phillips_levels: []
  phillips_percents: []
  # Draws of the production functions' bootstrap over firms.
  phillips_draws: 30
  phillips_seed: 1

  # `adaptive` runs both readings of the paper and the placebo until they converge. `quick` is a
  # short run of the baseline. `full` has long chains and every variant. `auto` is `quick` on the
  # sample, and else `adaptive`. seeds/constraint_efforts.csv has the sizes of each.
  constraints_effort: auto
  # If given, just these variants are estimated, at any effort.
  constraints_variants: []
  constraints_first_quarter: 1990Q1
  constraints_first_binding: 2020Q2
  # With `latest`, the baseline runs as far as the data do, and the variants keep the paper's sample.
  constraints_last_quarter: latest
  # Imports as in the paper's footnote 29, `narrow`, or as in its figures, `broad`.
  constraints_import_baskets: broad
  constraints_seed: 1

  # The capacity wall shares inflation's base year and trend. Its parameters are in seeds/wall_*.csv.
  wall_last_year: latest
  wall_eci_series: CIU2010000000000I

  # Disclosure control. A published cell rests on at least this many firms and workers.
  min_cell_firms: 10
  min_cell_workers: 10
  # Its largest firms hold under this percent of it, and all but the largest two add up to at least
  # p percent of the largest. 100 and 0 switch these rules off.
  disclosure_top_firms: 2
  disclosure_top_pct: 90
  disclosure_p_pct: 10
  # An estimate has at least this many degrees of freedom.
  disclosure_min_freedom: 10
  # Published counts are multiples of this.
  disclosure_rounding: 10
  # The subjects, of labor and phillips, whose records are public. No rule applies to them.
  disclosure_public: []

models:
  passthrough:
    raw: {+schema: raw}
    staging: {+schema: staging, +materialized: plain_view}
    shared: &steps {+schema: intermediate, +materialized: cached}

    # A subject's folder in python_models/ and its folder in models/ share one entry. dbt ignores
    # +materialized for Python, so each of those models sets its own.
    inflation: &subject
      +schema: estimation
      intermediate: *steps
      marts: &marts
        +tags: inflation
        +schema: marts
        +materialized: cached
        +contract: {enforced: true}
        +persist_docs: {relation: true, columns: true}
    constraints: {<<: *subject, marts: {<<: *marts, +tags: constraints}}
    wall: {<<: *subject, marts: {<<: *marts, +tags: wall}}
    phillips:
      <<: *subject
      marts: {<<: *marts, +tags: phillips}
      micro: &micro {+tags: phillips, +schema: micro, +materialized: plain_view}
    labor:
      <<: *subject
      +meta: {large: true}  # The cache knows a large table by its key, without reading it.
      marts: {<<: *marts, +tags: labor, +meta: {large: false}}
      micro: {<<: *micro, +tags: labor}
    tariffs:
      <<: *subject
      # `passthrough tariff` runs the SQL of these models again, from meta.model_sql.
      intermediate: {<<: *steps, scenarios: &replayable {+meta: {replayable: true}}}
      marts: {<<: *marts, +tags: tariffs, scenarios: *replayable}

seeds:
  passthrough:
    +schema: seeds

# Unit tests check our SQL and not your data, so only `make test` runs them.
unit_tests:
  passthrough:
    +enabled: "{{ env_var('PASSTHROUGH_UNIT_TESTS', '') == 'true' }}"
