models:
  - name: int_constraint_baskets_chained
    description: One row per basket and quarter, with the growth of its spending and of its Fisher price, in percent.
    data_tests:
      - unique_key: {arguments: {columns: [basket, t]}}
  - name: int_constraint_series_measured
    description: One row per observable and quarter, in percent a quarter.
  - name: int_constraint_observables_demeaned
    description: One row per observable and quarter of the sample.
    data_tests:
      - unique_key: {arguments: {columns: [observable, t]}}
  - name: int_constraint_variants_listed
    description: One row per variant that is asked for, with its effort and the observables that it lacks.
    data_tests:
      - unique_key: {arguments: {columns: [variant]}}
  - name: int_constraint_variants_fed
    description: One row per variant that can be estimated, observable and quarter.
  - name: int_constraint_parameters_listed
    description: One row per variant and parameter or duration, with its prior or its value.
    data_tests:
      - unique_key: {arguments: {columns: [variant, parameter]}}
  - name: int_constraint_draws_spaced
    description: The rows of the draws that paths are computed for.
  - name: int_constraint_runs_judged
    description: One row per variant, with whether its chains converged.
  - name: int_constraint_quarters_ranked
    description: One row per variant, with its tightest quarter.
  - name: int_constraint_samples_ended
    description: One row, with the last quarter of the baseline and that of the variants, which keep the paper's 2023Q4.
  - name: int_constraint_placebo_counted
    description: One row, with the quiet quarters in which the placebo finds a constraint, and the caveat on results after 2023.
