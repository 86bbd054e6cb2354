models:
  - name: tariff_by_program
    description: >
      One row per scenario, markup and program, on the day of `tariff_totals`. Before summing,
      filter to one value each of `scenario` and `markup`.
    data_tests:
      - unique_key: {arguments: {columns: [scenario, markup, program]}}
    columns:
      - &scenario
        name: scenario
        data_type: varchar
        description: Name of the scenario.
      - &markup
        name: markup
        data_type: varchar
        description: "What stays fixed when costs rise: `constant_dollar` or `constant_percent` profit."
      - &program
        name: program
        data_type: varchar
        description: A set of rows of which one applies to each import. Programs add up.
      - &authority
        name: authority
        data_type: varchar
        description: The law behind the program, or else the program's name.
      - &added_rate_pct
        name: added_rate_pct
        data_type: double
        description: Added duties over all imports of the year of trade, in percent.
      - &static_musd
        name: static_musd
        data_type: double
        description: Added duties if imports do not change, in millions of dollars a year.
      - &direct_pp
        name: direct_pp
        data_type: double
        description: Rise in PCE prices through imports that consumers buy, in percentage points.
      - &indirect_pp
        name: indirect_pp
        data_type: double
        description: Rise through imported inputs, in percentage points.
      - &total_pp
        name: total_pp
        data_type: double
        description: Rise in PCE prices, in percentage points.
      - &change_pp
        name: change_pp
        data_type: double
        description: "`total_pp`, less that of the scenario that this one is `based_on`, on the same day. Null if there is none."

  - name: tariff_timeline
    description: >
      One row per dated scenario, markup and day on which a rate of it or its base changes, and one
      for its first day. Effects are price levels at full and immediate pass-through, not rates of
      inflation. Do not sum its rows. To compare like with like, filter on `scenario` and `markup`.
    config:
      meta:
        needs: a scenario with dates
    data_tests:
      - unique_key: {arguments: {columns: [scenario, markup, first_day]}}
    columns:
      - *scenario
      - *markup
      - &first_day
        name: first_day
        data_type: date
        description: First day in force.
      - name: last_day
        data_type: date
        description: Last day in force, or the last to which us_policy is known. Null if there is no end.
      - *added_rate_pct
      - *direct_pp
      - *indirect_pp
      - *total_pp
      - *change_pp

  - name: tariff_timeline_by_program
    description: >
      One row per row of `tariff_timeline` and program. Before summing, filter to one value each of
      `scenario`, `markup` and `first_day`.
    config:
      meta:
        needs: a scenario with dates
    columns:
      - *scenario
      - *markup
      - *first_day
      - *program
      - *authority
      - *added_rate_pct
      - *direct_pp
      - *indirect_pp
      - *total_pp
      - *change_pp

  - name: tariff_revenue
    description: >
      One row per scenario, year and program, on the imports of the year of trade and for the days
      in force. The program `existing_duties` is what falling imports take from the duties that were
      there before, so a year's rows add up to its net revenue. Refunds and lost income taxes are
      not deducted. Before summing, filter to one value of `scenario`.
    data_tests:
      - unique_key: {arguments: {columns: [scenario, year, program]}}
    columns:
      - *scenario
      - name: year
        data_type: integer
        description: Calendar year. For a scenario without dates, the year of trade.
      - *program
      - *authority
      - *static_musd
      - name: with_response_musd
        data_type: double
        description: The same if imports fall by `tariff_import_elasticity`.
      - name: last_day
        data_type: date
        description: The last day that is counted. It ends the year, unless us_policy is known only to an earlier one.
      - name: change_musd
        data_type: double
        description: "`with_response_musd`, less that of the scenario that this one is `based_on`. Null if there is none."

  - name: tariff_by_decile
    description: >
      One row per scenario, markup and income decile, on the day of `tariff_totals`. The scenario
      `collected` is the latest month of collected duties. Do not sum its rows. To compare like with
      like, filter on `scenario` and `markup`.
    data_tests:
      - unique_key: {arguments: {columns: [scenario, markup, decile]}}
    columns:
      - *scenario
      - *markup
      - name: decile
        data_type: integer
        description: Decile of household income, from 1, the poorest.
      - name: price_pct
        data_type: double
        description: Rise in the price of what the decile buys, in percent.
      - name: income_pct
        data_type: double
        description: Its cost, in percent of income.
      - name: household_usd
        data_type: double
        description: Its cost, in dollars a household a year.
      - name: change_pp
        data_type: double
        description: "`price_pct`, less that of the scenario that this one is `based_on`, on the same day. Null if there is none."
      - name: change_usd
        data_type: double
        description: The same for `household_usd`.
