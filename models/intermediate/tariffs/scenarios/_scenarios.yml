models:
  - name: int_tariff_rules_stacked
    description: One row per row of a scenario, the user's or built in. `passthrough tariff` stands its own rows in for this model and runs the rest of this folder again, so those models may read only each other and marts.

  - name: int_tariff_scenarios_dated
    description: One row per scenario, with the years of trade and input-output tables that price it.
    data_tests:
      - unique_key: {arguments: {columns: [scenario]}}

  - name: int_tariff_cases_listed
    description: One row per scenario and markup.

  - name: int_tariff_rules_parsed
    description: One row per row of a scenario, with its country's code (null if unknown) and its prefix in digits.

  - name: int_tariff_rules_checked
    description: One row per row of a scenario that is in error, with the message.

  - name: int_tariff_rules_matched
    description: One row per row of a scenario and cell of F that it reaches.

  - name: int_tariff_rules_explained
    description: One row per row of a scenario that reaches no cell of F, with the reason.

  - name: int_tariff_shocks_summed
    description: One row per scenario, month in which it changes, winning row, country and commodity, with the rise in the commodity's import price (F tau).

  - name: int_tariff_shocks_priced
    description: The same for each markup, with its effect on all PCE.
