models:
  - name: stg_io__tables
    description: One row per national or world input-output table, and region whose spending it has.
  - name: stg_io__partner_shares
    description: One row per economy, partner and list of codes, with the partner's share of imports.
