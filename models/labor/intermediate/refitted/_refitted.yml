# A joint fit gives the leave-out set slopes of its own for the controls. These models take those out
# of pay, so that every estimator on that set decomposes the same variance. They are empty for a
# period whose controls are fitted once: before the effects, or on a sample of workers.
models:
  - name: int_labor_pay_refitted
    description: One row per period, worker and year, with log earnings net of the leave-out set's controls.

  - name: int_labor_pools_refitted
    description: One row per period and pool, of that pay.

  - name: int_labor_net_matches_refitted
    description: One row per period, worker and firm, of that pay net of shocks.

  - name: int_labor_net_pools_refitted
    description: One row per period and pool, of that pay net of shocks.
