models:
  - name: stg_tariffs__rules
    description: One row per row of a scenario file, as written.
