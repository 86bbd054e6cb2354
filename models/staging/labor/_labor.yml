models:
  - name: stg_labor__worker_years
    description: One row per row of a user's panel; a worker-year may repeat.
  - name: stg_labor__firm_years
    description: One row per firm and year of a user's panel.
