# A pool is one match of a mover, or a firm's stayers together: see macros/sql/pools.sql.
models:
  - name: int_labor_pools_summed
    description: One row per period and pool. Workers seen once are pooled apart.

  - name: int_labor_pools_proposed
    description: One row per period, sample and pool in which that sample is sought.

  - name: int_labor_pools_kept
    description: One row per period, sample and pool in it.

  - name: int_labor_firms_numbered
    description: One row per period and firm in a sample, with the number that the estimators know it by.

  - name: int_labor_floor_pools_numbered
    description: One row per period, other earnings floor and pool at a firm with enough movers.

  - name: int_labor_firms_profiled
    description: One row per period and firm in a sample, with the shares of its pay at or below 20 quantiles of all such firms' pay.

  - name: int_labor_pools_grouped
    description: One row per period, sample, number of classes and pool.

  - name: int_labor_moves_summed
    description: One row per period and pair of classes, with the moments of mean pay in consecutive matches.

  - name: int_labor_moves_traced
    description: One row per period and pair of firms, with the sums of pay in the four years around moves between them.

  - name: int_labor_pools_left
    description: The sampled pools of the periods whose variance does not come from a joint fit.

  - name: int_labor_firm_effects_stacked
    description: One row per period, sample and firm, with its effect from whichever fit serves.

  - name: int_labor_flows_counted
    description: One row per period, firm left and firm joined.

  - name: int_labor_firms_sampled
    description: One row per period, sample and firm in it. A sample `is_refitted` if its controls have slopes of their own.

  - name: int_labor_movers_cut
    description: One row per period and mover who is not in the leave-out set, although one of their firms is.

  - name: int_labor_firms_classed
    description: One row per period, sample, number of classes and firm.

  - name: int_labor_firms_counted
    description: One row per period, sample and firm, with its worker-years.

  - name: int_labor_samples_counted
    description: One row per period and sample, before disclosure control.

  - name: int_labor_moves_listed
    description: One row per period and change of firm.
