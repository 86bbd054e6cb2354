models:
  - name: int_constraint_baskets_chained
    data_tests:
      - unique_key: {arguments: {columns: [basket, t]}}
  - name: int_constraint_observables_demeaned
    data_tests:
      - unique_key: {arguments: {columns: [observable, t]}}
  - name: int_constraint_variants_listed
    data_tests:
      - unique_key: {arguments: {columns: [variant]}}
  - name: int_constraint_parameters_listed
    data_tests:
      - unique_key: {arguments: {columns: [variant, parameter]}}
