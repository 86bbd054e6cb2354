models:
  - name: stg_policy__product_lists
    description: One row per row of a product list. In a tracker's file, `list` is the file's own grouping.
  - name: stg_policy__content_shares
    description: One row per material and HTS code, with the material's share of its value. The tracker's are input-output estimates.
  - name: stg_policy__hts_changes
    description: One row per old and new HTS code. An added or dropped code has only one of them.
  - name: stg_policy__usmca_claims
    description: One row per month, country and HTS code, with its imports and the part that claimed USMCA.
