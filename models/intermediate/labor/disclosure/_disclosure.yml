models:
  - name: int_labor_cells_listed
    description: One row per cell that a labor mart might publish, with each firm's part of it.
    data_tests:
      - unique_key: {arguments: {columns: [kind, cell]}}
