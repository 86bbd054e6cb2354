models:
  - name: int_product_lists_assembled
    description: One row per product list, code and run of days.

  - name: int_policy_gaps_listed
    description: One row per input that us_policy lacks. With any row, the scenario is absent.

  - name: int_policy_figures_listed
    description: One row per figure on the tariffs of 2025-26 that is set beside one published elsewhere.
