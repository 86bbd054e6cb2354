models:
  - name: int_labor_cells_listed
    description: One row per cell that a labor mart might publish, and part of it that is one firm's.
