name: study
profile: passthrough

flags:
  send_anonymous_usage_stats: false
  indirect_selection: buildable  # A selection runs only the tests whose inputs it builds.
  skip_nodes_if_on_run_start_fails: true
  log_level_file: info  # For every query, add --log-level-file debug.

# Override any var of dbt_packages/passthrough/dbt_project.yml here.
vars:
  # labor_seed: 2

models:
  study:
    # What is in schema `marts` is published, under the subject that its first tag names.
    marts:
      +schema: marts
      +materialized: table
      +tags: study
      +persist_docs: {relation: true, columns: true}
