models:
  - name: stg_macro__series
    description: One row per series and date, with BLS's annual averages flagged. A missing value is null.
