models:
  - name: int_tariff_rules_stacked
    description: One row per row of a scenario, the user's or built in. `passthrough tariff` stands its own rows in for this model and runs the rest of this folder again, so those models may read only each other and marts.

  - name: int_tariff_rules_read
    description: One row per row that sets a rate, with its country's code (null if unknown) and its prefix in digits.

  - name: int_tariff_scenarios_spanned
    description: One row per scenario, with its first day, its last change and the day on which it is priced.

  - name: int_tariff_partners_listed
    description: One row per partial year of trade and partner in it, with the goods that it holds.

  - name: int_tariff_rules_covered
    description: One row per row that has a rate and partial year of trade, with whether the year has its country and goods.

  - name: int_tariff_scenarios_dated
    description: One row per scenario, with the years of trade and input-output tables that price it.
    data_tests:
      - unique_key: {arguments: {columns: [scenario]}}

  - name: int_tariff_cases_listed
    description: One row per scenario and markup.

  - name: int_tariff_rules_parsed
    description: One row per row that sets a rate, with its scenario's year of trade and its first day.

  - name: int_tariff_codes_checked
    description: One row per row whose trade cannot be told from the data, with the cause.

  - name: int_tariff_displacements_checked
    description: One row per displacement that is in error, with the cause.

  - name: int_tariff_rules_checked
    description: One row per row of a scenario that is in error, with the message.

  - name: int_tariff_rules_inherited
    description: The same, with the rows that a scenario takes from us_policy, and with defaults filled in.

  - name: int_tariff_programs_listed
    description: One row per scenario and program, with its authority.

  - name: int_tariff_displacements_listed
    description: One row per scenario, program and program that displaces it.

  - name: int_tariff_codes_found
    description: One row per year of trade and code that a row or its list names, with the code under which its trade is found.

  - name: int_tariff_products_grouped
    description: One row per scenario and basket of products, which is named by its first code.

  - name: int_tariff_lines_grouped
    description: One row per scenario and cell of F whose product it names, with the product's basket.

  - name: int_tariff_rules_matched
    description: One row per row of a scenario, country and basket that it reaches, with the days on which it does.

  - name: int_tariff_winners_chosen
    description: One row per scenario, country, basket, spell and program, with the row that sets its rate.

  - name: int_tariff_programs_stacked
    description: The same, once programs have displaced each other.

  - name: int_tariff_duties_summed
    description: One row per scenario, spell, winning row, country, commodity and chapter, with the rise in the commodity's import price and a year's duties.

  - name: int_tariff_days_priced
    description: One row per dated scenario, markup, day on which anything changes, and program.

  - name: int_tariff_rules_explained
    description: One row per row of a scenario that reaches no cell of F, with the reason.

  - name: int_tariff_shocks_summed
    description: One row per scenario, month in which it changes, winning row, country and commodity, with the rise in the commodity's import price (F tau).

  - name: int_tariff_shocks_priced
    description: The same for each markup, with its effect on all PCE.
  - name: int_tariff_policy_notices_listed
    description: One row per scenario file and thing to know of its programs, codes and shares.
