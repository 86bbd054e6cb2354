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
  # `make generate` writes these from src/passthrough/settings/. Change a value here to use it.

  # Under constant-percent markups, the pay inside a trade or transport margin is the margin times
  # its industries' pay over their `materials`, or over their `output`.
  retail_wage_basis: materials
  # Trade data with less than this fraction of BEA's goods imports are taken as partial. With 0,
  # every year is taken as whole.
  min_world_coverage: 0.9
  # How many of the largest partners get a built-in scenario.
  large_partners: 10
  # The percent by which imports fall when their price with duties rises by one percent. It bears
  # only on revenue.
  tariff_import_elasticity: 1
  # The year with which collected duties and later prices are compared.
  tariff_base_year: 2024
  # The years of the price test's placebos.
  tariff_placebo_years: [2015, 2016, 2017, 2023, 2024]
  # The months before a scenario's first month in its pass-through regressions.
  passthrough_months_before: 12
  # The months after it.
  passthrough_months_after: 9
  # The scenario that is set beside the paper's results for 2018.
  tariffs_2018_scenario: china_301_2018
  # The fewest months on which a forecast is fitted.
  forecast_min_training: 60
  # The fewest forecasts that are scored.
  forecast_min_forecasts: 24

  # Where a row of a shock file lands if it does not say. `auto` is the only economy that has an
  # input-output table, or else `USA`.
  home_economy: auto
  # How often producers reset prices: by the `files` in `stickiness/`, or for every industry by your
  # own estimates of the `phillips` curve.
  shock_frequencies: files

  # The elasticity between labor and materials: a number, or `estimate`.
  inflation_rho: estimate
  # Its value where there is no KLEMS file. The default is the paper's estimate.
  inflation_fallback_rho: 0.39
  # The points of `inflation_sensitivity`.
  inflation_rho_grid: [0, 0.2, 0.4, 0.6, 0.8, 1]
  # The weight on wages: as `printed` in equation 23, or the `labor_share` of variable cost.
  inflation_weight: printed
  # The year of the detail input-output tables.
  inflation_io_year: 2017
  # The year that sums start from, for the capacity wall too.
  inflation_base_year: 2019
  # The years of trend up to the base year.
  inflation_trend_years: 2
  # QCEW is used for an industry only if it holds this fraction of the industry's pay.
  inflation_min_pay_coverage: 0.25
  # A supplier collapsed if its log employment fell by more than this after the base year.
  inflation_collapse: 0.05
  # The last year to which the capacity wall is calibrated.
  wall_last_year: latest
  # The wage index in `macro/` that is set beside the model's.
  wall_eci_series: CIU2010000000000I

  # Periods, as in `[[2001, 2008]]`. Unset, a panel is one period, and tax data use the next var.
  labor_periods: []
  # The periods for tax data. `latest` is the last eight years, if they run past the others.
  labor_tax_periods: [[2001, 2008], [2008, 2015], latest]
  # If above zero, the periods are instead every run of this many years.
  labor_rolling_years: 0
  # The controls beside any of your own: `year_age`, `year` or `none`.
  labor_controls: year_age
  # Controls are fitted `joint` with the effects, or `before` them as in the paper.
  labor_control_fit: joint
  # Groups that each get a decomposition: any of `sex`, `broad_market`, `industry` and `state`.
  labor_groups: [sex]
  # What the effects are regressed on: any of those, and `log_firm_size`.
  labor_covariates: [log_firm_size]
  # The year of real dollars, for tax data.
  labor_base_year: 2015
  # The least earnings of a row of tax data, in those dollars.
  labor_earnings_floor: 15000
  # The youngest age that is kept in tax data.
  labor_min_age: 25
  # The oldest.
  labor_max_age: 60
  # The two-digit NAICS codes that are left out of tax data.
  labor_excluded_industries: ['92']
  # The movers that a firm needs to enter the connected set.
  labor_min_movers: 2
  # The years that a stayer spends at one firm.
  labor_stayer_years: 8
  # The stayers that a firm needs to enter the stayers' sample.
  labor_min_stayers: 10
  # The firms that a market needs to enter it.
  labor_min_market_firms: 10
  # Corrections for bias are exact up to this many firms.
  labor_exact_firms: 3000
  # The random draws that they take above that.
  labor_draws: 200
  # The seed of those draws, and of the bootstrap.
  labor_seed: 1
  # BLM's classes of firm.
  labor_classes: 10
  # The points of `wage_variance_by_classes`.
  labor_class_counts: [5, 20, 50]
  # The points of `wage_variance_by_floor`.
  labor_earnings_floors: [3750, 7500, 15000, 30000]
  # Draws of the bootstrap over markets.
  labor_bootstrap_draws: 200
  # Without household incomes, net income is taken as scale * gross ^ progressivity.
  labor_tax_progressivity: 0.915
  # That scale, for incomes in dollars.
  labor_tax_scale: 2.2
  # The kinds of worker in the equilibrium.
  labor_quality_bins: 10
  # The kinds of market in it.
  labor_market_types: 10

  # The first year of NACE Rev. 2 codes. Set 0 if your records have them throughout.
  phillips_nace2_year: 2008
  # The most by which a product's price may rise or fall in a quarter, as a ratio.
  phillips_max_price_ratio: 3
  # The least share of manufacturing in a firm's sales.
  phillips_min_manufacturing_share: 0.7
  # The fewest quarters in a row for which a firm must be seen.
  phillips_min_quarters: 8
  # The depreciation of capital in a year.
  phillips_depreciation: 0.1
  # The discount factor of the pricing equation, by quarter.
  phillips_discount: 0.99
  # Its leads, in quarters.
  phillips_horizon: 8
  # The lag of TFPQ among its instruments, in quarters.
  phillips_instrument_lag: 2
  # The id of the oil shocks in `macro/`.
  phillips_oil_shock: OIL_SURPRISE
  # The id of the monetary shocks.
  phillips_money_shock: ECB_RATE_SURPRISE
  # The period of a price panel: `monthly`, `quarterly`, `yearly`, or `auto` to tell by its dates.
  phillips_frequency: auto
  # The columns of your panels that are in logs, where their values do not tell.
  phillips_logs: []
  # Those that are in levels.
  phillips_levels: []
  # The shares that are in percent.
  phillips_percents: []
  # Draws of the production functions' bootstrap over firms.
  phillips_draws: 30
  # The seed of those draws, and of the solvers' starts.
  phillips_seed: 1

  # `adaptive` runs both readings of the paper and the placebo until they converge. `quick` is a
  # short run of the baseline, and `full` has long chains and every variant. `auto` is `quick` on
  # the sample, and else `adaptive`.
  constraints_effort: auto
  # If given, just these variants are estimated, at any effort.
  constraints_variants: []
  # The start of the sample.
  constraints_first_quarter: 1990Q1
  # The first quarter in which a constraint may bind.
  constraints_first_binding: 2020Q2
  # With `latest`, the baseline runs as far as the data, and the variants keep the paper's sample.
  constraints_last_quarter: latest
  # Imports as in the paper's figures, `broad`, or as in its footnote 29, `narrow`.
  constraints_import_baskets: broad
  # The seed of the chains.
  constraints_seed: 1

  # A published cell rests on at least this many firms.
  min_cell_firms: 10
  # And on at least this many workers.
  min_cell_workers: 10
  # How many of a cell's largest firms the next rule counts.
  disclosure_top_firms: 2
  # They hold under this percent of the cell. 100 switches the rule off.
  disclosure_top_pct: 90
  # All but the largest two firms add up to this percent of the largest. 0 switches the rule off.
  disclosure_p_pct: 10
  # An estimate has at least this many degrees of freedom.
  disclosure_min_freedom: 10
  # Published counts are multiples of this.
  disclosure_rounding: 10
  # The subjects whose records are public, so that no rule applies to them.
  disclosure_public: []
  # End of the generated part.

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
      # `passthrough tariff` and `shock` run the SQL of these models again, from meta.model_sql.
      intermediate: {<<: *steps, scenarios: &replayable {+meta: {replayable: true}}}
      marts: {<<: *marts, +tags: tariffs, scenarios: *replayable}
    shocks: {<<: *subject, marts: {<<: *marts, +tags: shocks, effects: *replayable}}

seeds:
  passthrough:
    +schema: seeds

# Unit tests check our SQL and not your data, so only `make test` runs them.
unit_tests:
  passthrough:
    +enabled: "{{ env_var('PASSTHROUGH_UNIT_TESTS', '') == 'true' }}"
