models:
  - name: int_labor_markets_summed
    description: One row per market of the full sample, with its broad market and its accounts.

  - name: int_stayer_windows_opened
    description: >
      One row per firm and first year of a window that it spends in one market. Growth is that of
      year 5, and the long change is from year 2 to year 7.

  - name: int_stayer_rows_weighted
    description: One row per worker and year of the full sample, with its weight. Empty if the panel has none.
    data_tests:
      - has_usable_weights

  - name: int_stayer_controls_fitted
    description: One row per year, with the coefficients of the controls.

  - name: int_stayer_spells_paid
    description: One row per worker and window spent at one firm, with pay net of controls, the worker's groups and the spell's weight.

  - name: int_stayer_firms_judged
    description: One row per firm and window with stayers, with the first rule that drops them.

  - name: int_stayer_runs_merged
    description: One row per worker and unbroken run of years in stayer spells.

  - name: int_stayer_firms_averaged
    description: One row per firm and window that is kept, with the means and covariances of its stayers' pay.

  - name: int_stayer_groups_averaged
    description: One row per group of workers, firm and window.

  - name: int_stayer_cells_averaged
    description: >
      One row per group of stayers, firm and window. A cell whose measure of value added is not
      positive in a year that is used has none.

  - name: int_stayer_groups_counted
    description: One row per group of stayers.

  - name: int_stayer_paths_netted
    description: One row per firm, window and level, with eight years of pay and value added.

  - name: int_stayer_moments_summed
    description: One row per group, level, method and market. The bootstrap reweights these rows.

  - name: int_stayer_events_summed
    description: One row per level, outcome, event time and market.

  - name: int_stayer_products_summed
    description: >
      One row per level, market and pair of growths of value added (y) or earnings (w), with their
      products over pairs of spells at different firms, and the weight of those pairs.
