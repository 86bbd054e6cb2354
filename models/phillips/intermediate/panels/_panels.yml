models:
  - name: int_nber_industries_measured
    description: One row per NBER-CES industry and year, in logs. Empty if the user has records or a panel.
  - name: int_phillips_panels_stacked
    description: One row per row of the user's two panels, with the columns that may be in levels or in logs.
  - name: int_price_panel_read
    description: One row per firm, industry and period of the user's price panel or the public one, in logs.
  - name: int_production_panel_read
    description: One row per firm and year of the user's production panel or the public one, in logs.
  - name: int_production_workers_listed
    description: One row per firm, year and kind of labor, in logs.
  - name: int_phillips_cells_listed
    description: One row per cell that a mart of the Phillips curve might publish, and part of it that is one firm's.
