name: passthrough
version: "0.1.0"
profile: passthrough
require-dbt-version: [">=1.11.0", "<1.12.0"]

model-paths: [models, python_models]

flags:
  send_anonymous_usage_stats: false
  indirect_selection: buildable  # A selection runs only the tests whose inputs it builds.
  skip_nodes_if_on_run_start_fails: true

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
  # The months before and after a scenario's first month in its pass-through regressions.
  passthrough_months_before: 12
  passthrough_months_after: 9
  # The scenario that marts.replication sets beside the paper's 2018 results.
  tariffs_2018_scenario: china_301_2018
  # The fewest months on which a forecast is fitted, and the fewest forecasts that are scored.
  forecast_min_training: 60
  forecast_min_forecasts: 24

models:
  passthrough:
    # models/
    staging:
      +schema: staging
      +materialized: view
    intermediate:
      +schema: intermediate
      +materialized: cached
      tariffs:
        scenarios:
          +meta: {replayable: true}  # See meta.model_sql.
    marts:
      +schema: marts
      +materialized: table
      +contract: {enforced: true}
      +persist_docs: {relation: true, columns: true}
      tariffs:
        +tags: tariffs
        scenarios:
          +meta: {replayable: true}

    # python_models/. dbt ignores +materialized for Python, so each model sets its own.
    raw:
      +schema: raw
    tariffs:
      +schema: estimation

seeds:
  passthrough:
    +schema: seeds
