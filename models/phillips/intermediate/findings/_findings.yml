models:
  - name: int_phillips_figures_listed
    description: One row per specification and parameter that may be published, before it is judged.
  - name: int_pricing_notices_listed
    description: One row per notice on the pricing equation.
  - name: int_production_notices_listed
    description: One row per notice on the production functions.
  - name: int_phillips_input_notices_listed
    description: One row per notice on the records and panels.
