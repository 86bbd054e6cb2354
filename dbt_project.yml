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

models:
  passthrough:
    # models/
    staging:
      +schema: staging
      +materialized: view
    intermediate:
      +schema: intermediate
      +materialized: cached
    marts:
      +schema: marts
      +materialized: table
      +contract: {enforced: true}
      +persist_docs: {relation: true, columns: true}
      tariffs:
        +tags: tariffs

    # python_models/. dbt ignores +materialized for Python, so each model sets its own.
    raw:
      +schema: raw
    tariffs:
      +schema: estimation

seeds:
  passthrough:
    +schema: seeds
