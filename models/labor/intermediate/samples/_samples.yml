models:
  - name: int_labor_firms_combined
    description: One row per firm and year, from the user's panel if there is one, or else from tax returns.

  - name: int_labor_rows_ruled
    description: One row per candidate worker-year, with the first sample rule that drops it; `labor_attrition` words the rules.

  - name: int_labor_rows_deflated
    description: The same rows, with real earnings and their log.

  - name: int_labor_rows_kept
    description: The full sample, one row per worker and year.
    data_tests:
      - unique_key: {arguments: {columns: [worker_key, year]}}

  - name: int_labor_periods_listed
    description: One row per period. Periods may overlap.

  - name: int_labor_rows_counted
    description: One row per source, year, age, verdict and highest of the earnings floors that is reached.

  - name: int_labor_controls_regressed
    description: One row per period, floor and year, with the controls' coefficients when they are fitted without the effects.

  - name: int_labor_fits_planned
    description: One row per period, with its controls, whether they are fitted jointly, and how far its rows are thinned.

  - name: int_labor_firm_sizes_logged
    description: One row per firm, with the log of its worker-years in the full sample.

  - name: int_labor_rows_numbered
    description: One row per period, worker and year, under numbers, for the fits that need single rows.

  - name: int_labor_controls_fitted
    description: One row per period, floor and year, with the coefficients of the controls. Period `all years` serves the stayers, and rows that are `is_refitted` the leave-out set.

  - name: int_labor_pay_netted
    description: One row per period, worker and year, with log earnings net of controls.

  - name: int_labor_matches_summed
    description: One row per period, worker and firm. It has the number of the pool that it falls in.

  - name: int_labor_rows_marked
    description: The full sample, marked for the samples of movers and of stayers.

  - name: int_labor_staffs_counted
    description: One row per firm and year of the full sample, with its workers' earnings and log pay summed.

  - name: int_labor_workers_counted
    description: One row per broad market and sample.

  - name: int_labor_offsets_listed
    description: One row per period, fit, worker and year, with what the user's own controls add to pay. Empty if there are none.

  - name: int_labor_columns_listed
    description: One row per control or weight that the user's panel brings.

  - name: int_labor_movers_listed
    description: One row per period and worker who has several firms in it, at any earnings floor.
