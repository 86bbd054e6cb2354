models:
  - name: int_pricing_panel_combined
    description: One row per selected firm, industry and quarter, in logs.
  - name: int_pricing_instruments_lagged
    description: One row per series, quarter, role and instrument.
  - name: int_pricing_demand_shifted
    description: The rows of the panel that have a demand shock.
