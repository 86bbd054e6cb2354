# The paper takes controls out of pay before it fits any effect. These models do so for its own
# estimator in the first period, whatever labor_control_fit is. Only labor_replication reads them.
models:
  - name: int_labor_paper_pay_netted
    description: One row per worker and year of the first period, with log earnings net of controls fitted without the effects.

  - name: int_labor_paper_matches_netted
    description: One row per worker and firm, of that pay net of shocks.

  - name: int_labor_paper_pools_summed
    description: One row per pool of the connected set, with its firm's class.

  - name: int_labor_paper_moves_summed
    description: One row per pair of classes, with the moments of movers' pay.
