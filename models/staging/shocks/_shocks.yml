models:
  - name: stg_shocks__rules
    description: One row per row of a shock file.
  - name: stg_shocks__frequencies
    description: One row per file and code, with the fractions of prices that are reset in a month.
