models:
  - name: int_labor_shocks_measured
    description: One row per period, firm and year, with its shocks and what they add to log pay.

  - name: int_labor_matches_netted
    description: One row per period, worker and firm, with pay net of shocks.

  - name: int_labor_net_pools_summed
    description: One row per period and pool at a firm of either sample, with pay net of shocks.

  - name: int_labor_net_pools_kept
    description: One row per period, sample and pool, with pay net of shocks.

  - name: int_labor_adjusted_moves_summed
    description: One row per period and pair of classes, with the moments of movers' adjusted pay.

  - name: int_labor_matches_graded
    description: One row per period and match in the connected set, with the worker's quality.

  - name: int_labor_net_pools_graded
    description: One row per period and pool in the connected set, with its mean quality.

  - name: int_labor_firms_priced
    description: One row per period and firm of the connected set, with what it pays for quality.

  - name: int_labor_movers_graded
    description: One row per period and mover in the connected set, with their quality.
