# The large models know workers and firms by number. These views add the ids, for your own queries.
models:
  - name: int_labor_adjustments_pooled
    description: The rows of `int_labor_net_pools_kept`, with ids.
  - name: int_labor_floors_pooled
    description: The rows of `int_labor_floor_pools_numbered`, with ids.
  - name: int_labor_matches_adjusted
    description: The rows of `int_labor_matches_netted`, with ids.
  - name: int_labor_matches_collapsed
    description: The rows of `int_labor_matches_summed`, with ids.
  - name: int_labor_matches_pooled
    description: The rows of `int_labor_pools_summed`, with ids.
  - name: int_labor_matches_rated
    description: The rows of `int_labor_matches_graded`, with ids.
  - name: int_labor_pay_residualized
    description: The rows of `int_labor_pay_netted`, with ids.
  - name: int_labor_pools_classed
    description: The rows of `int_labor_pools_grouped`, with ids.
  - name: int_labor_pools_offered
    description: The rows of `int_labor_pools_proposed`, with ids.
  - name: int_labor_pools_sampled
    description: The rows of `int_labor_pools_kept`, with ids.
  - name: int_labor_ratings_pooled
    description: The rows of `int_labor_net_pools_graded`, with ids.
  - name: int_labor_rows_flagged
    description: The rows of `int_labor_rows_marked`, with ids.
  - name: int_labor_rows_judged
    description: The rows of `int_labor_rows_deflated`, with ids.
  - name: int_labor_rows_selected
    description: The rows of `int_labor_rows_kept`, with ids.
  - name: int_tax_households_logged
    description: The rows of `int_tax_filers_logged`, with ids.
  - name: int_tax_households_taxed
    description: The rows of `int_tax_filers_taxed`, with ids.
  - name: int_tax_workers_employed
    description: The rows of `int_tax_jobs_aged`, with ids.
