models:
  - name: int_labor_matches_offered
    description: One row per period, sample and match in which that sample is sought.

  - name: int_labor_matches_sampled
    description: One row per period, sample and match in it.

  - name: int_labor_matches_floored
    description: One row per period, other earnings floor and match at a firm with enough movers.

  - name: int_labor_firms_profiled
    description: One row per period and firm in a sample, with the shares of its pay at or below 20 quantiles of all such firms' pay.

  - name: int_labor_matches_classed
    description: One row per period, sample, number of classes and match.

  - name: int_labor_moves_summed
    description: One row per period and pair of classes, with the moments of mean pay in consecutive matches.
