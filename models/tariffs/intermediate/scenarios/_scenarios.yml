models:





  - name: int_tariff_scenarios_dated
    data_tests:
      - unique_key: {arguments: {columns: [scenario]}}
