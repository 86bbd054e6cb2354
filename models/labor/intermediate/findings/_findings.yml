models:
  - name: int_labor_figures_listed
    description: One row per specification and parameter, with the columns of the mart that it comes from.

  - name: int_labor_gaps_listed
    description: One row per notice of what is missing or was set aside. None lowers a standing.

  - name: int_labor_doubts_listed
    description: One row per notice that lowers the standing of some estimates.
