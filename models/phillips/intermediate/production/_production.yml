models:
  - name: int_production_years_judged
    description: One row per firm and year, in logs, with the first rule that drops it.
  - name: int_production_years_selected
    description: The firm-years on which production functions are fitted.
  - name: int_production_years_measured
    description: One row per firm, year and form, with TFPQ and the elasticities.
  - name: int_capacity_predictors_joined
    description: One row per firm and quarter, if there is a capacity survey.
  - name: int_firm_quarters_measured
    description: One row per firm and quarter, with each measure of TFPQ.
  - name: int_shocks_quartered
    description: One row per shock and quarter.
  - name: int_productivity_aggregated
    description: One row per measure of TFPQ, shock and quarter.
