seeds:
  - name: published_figures
    description: Figures from the papers. Only the replication marts read them.
    config:
      column_types: {published: double}
    data_tests:
      - unique_key: {arguments: {columns: [subject, figure]}}

  - name: margin_industries
    description: The industries that earn each margin of the PCE bridge, by the start of their BEA codes.
    config:
      column_types: {code_prefix: varchar}

  - name: pce_category_renamings
    description: PCE categories that BEA has renamed. Names that differ only in case, punctuation or brackets need no row.

  - name: io_findings
    description: The kinds of odd cell in `io_diagnostics`, and what is done with each.

  - name: bea_known_imbalances
    description: Codes whose cells miss their total in BEA's own files. They go to `io_diagnostics` and do not stop a build.
    config:
      column_types: {code: varchar}
