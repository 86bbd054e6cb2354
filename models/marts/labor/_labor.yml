models:
  - name: labor_notices
    config: {meta: {disclosure: reviewed}}
    description: >
      One row per estimate that is missing or out of range, with the reason.
    columns:
      - name: period
        data_type: varchar
        description: First and last year. Null for what is estimated on all years.
      - name: estimate
        data_type: varchar
        description: The sample or estimator.
      - name: notice
        data_type: varchar
        description: What is amiss.
