models:
  - name: tariffs_notices
    description: >
      One row per thing to know of the subject's results: years that BEA's tables do not share, gaps
      in the trade data, and every row of `tariff_notices`.
    columns:
      - name: estimate
        data_type: varchar
        description: The part of the subject that it bears on.
      - name: notice
        data_type: varchar
        description: What is left out or approximated, and the file that it comes from.
