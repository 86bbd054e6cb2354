models:
  - name: stg_households__spending
    description: One row per spending group and income decile, with the decile's percent of the group's spending.
  - name: stg_households__incomes
    description: One row per income decile, with a household's mean income and its spending over its income.
  - name: stg_households__groups
    description: One row per detail PCE line, with its spending group.
