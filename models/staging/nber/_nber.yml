models:
  - name: stg_nber__industries
    description: One row per manufacturing industry and year, from Becker, Gray and Marvakov's NBER-CES database.
