# Schema micro describes single workers and firms. It stays in build.duckdb and is never published.
models:
  - name: worker_effects
    description: One row per period, sample and worker, with the AKM effect under the original id.
  - name: firm_effects
    description: One row per period, sample and firm, with the AKM effect, whose mean over worker-years is zero.
  - name: firm_memberships
    description: One row per period, number of classes and firm, with its BLM class; 1 pays least.
  - name: worker_years
    description: The full sample, one row per worker and year.
  - name: firm_years
    description: One row per firm and year, with every firm variable that the inputs allow.
  - name: household_years
    description: One row per filer and year, with gross and net income and federal tax.
  - name: adjusted_effects
    description: One row per period, sample, estimator and worker or firm, with its effect on pay net of firm and market shocks.
  - name: firm_fundamentals
    description: >
      One row per period and firm in the equilibrium: productivity, efficiency units of labor, the
      shifter h of equation 35, amenities, and observed beside solved size and pay.
  - name: firm_productivity
    description: One row per period, firm and year, with log productivity and its firm and market shocks.
  - name: firm_values
    description: One row per period and firm that workers' moves can rank, with Sorkin's log value.
