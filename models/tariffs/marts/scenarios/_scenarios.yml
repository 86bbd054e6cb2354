models:
  - name: tariff_totals
    description: >
      One row per scenario and markup, with the rates in force on the day `as_of` (Barbiero and
      Stein, equation 5). Do not sum its rows. To compare like with like, filter on `scenario`,
      `markup` and `level`.
    data_tests:
      - unique_key: {arguments: {columns: [scenario, markup]}}
    columns:
      - &scenario
        name: scenario
        data_type: varchar
        description: The scenario file's stem, or the name of a built-in scenario.
      - &markup
        name: markup
        data_type: varchar
        description: "What stays fixed when costs rise: `constant_dollar` or `constant_percent` profit."
      - &year
        name: year
        data_type: integer
        description: Year of the input-output tables.
      - &direct_pp
        name: direct_pp
        data_type: double
        description: Rise in the price of all PCE through imports that consumers buy, in percentage points.
      - &indirect_pp
        name: indirect_pp
        data_type: double
        description: The same through imported inputs.
      - &total_pp
        name: total_pp
        data_type: double
        description: Direct plus indirect.
      - &level
        name: level
        data_type: varchar
        description: "`summary` (about 70 industries) or `detail` (about 400)."
      - &trade_year
        name: trade_year
        data_type: integer
        description: Year of the imports.
      - &denominator
        name: denominator
        data_type: varchar
        description: "What import shares are shares of: `trade`, the trade table, or `bea`, BEA's imports, where the trade table does not cover the world."
      - name: first_date
        data_type: date
        description: Its first effective date, if it has dates.
      - name: path
        data_type: varchar
        description: Its file, or `built in`.
      - name: as_of
        data_type: date
        description: The day whose rates these are, which is the file's `priced_on`, or else that of the scenario's last change, its last day in force if all its rows end, or the day to which `us_policy` is known. Null without dates.
      - name: added_rate_pct
        data_type: double
        description: Added duties over all imports of the year of trade, in percent.
      - name: static_musd
        data_type: double
        description: Added duties if imports do not change, in millions of dollars a year.
      - name: with_response_musd
        data_type: double
        description: The same if imports fall by `tariff_import_elasticity`, net of the existing duties that are lost.
      - name: based_on
        data_type: varchar
        description: "`us_policy`, for a scenario that starts from it. Otherwise null."
      - name: rates_by
        data_type: varchar
        description: A sentence on whose rates `us_policy` has, and to what day. Null for a scenario that does not rest on it.
      - name: core_pp
        data_type: double
        description: Rise in the price of core PCE, which leaves out groceries and energy, in percentage points.
      - &change_pp
        name: change_pp
        data_type: double
        description: "`total_pp`, less that of the scenario that this one is `based_on`, on the same day. Null if there is none."
      - name: core_change_pp
        data_type: double
        description: The same for `core_pp`.

  - name: tariff_paths
    description: >
      One row per dated scenario, markup and month from its first date to its last: the full effect
      of the rates in force at the month's end. Do not sum its rows. To compare like with like,
      filter on `scenario` and `markup`.
    config:
      meta:
        needs: a scenario with dates
    data_tests:
      - unique_key: {arguments: {columns: [scenario, markup, month]}}
    columns:
      - *scenario
      - *markup
      - &month
        name: month
        data_type: date
        description: First day of the month.
      - *direct_pp
      - *indirect_pp
      - *total_pp
      - *change_pp

  - name: tariff_by_country
    description: >
      One row per scenario, markup and country that it reaches (Figure 2). Before summing, filter to
      one value each of `scenario` and `markup`.
    data_tests:
      - unique_key: {arguments: {columns: [scenario, markup, country_code]}}
    columns:
      - *scenario
      - *markup
      - &country_code
        name: country_code
        data_type: varchar
        description: Census code; 0003 is the European Union, less any members given apart.
      - &country
        name: country
        data_type: varchar
        description: The country's name.
      - *direct_pp
      - *indirect_pp
      - *total_pp
      - *change_pp

  - name: tariff_by_commodity
    description: >
      One row per scenario, markup and imported commodity that it reaches. Before summing, filter to
      one value each of `scenario` and `markup`.
    data_tests:
      - unique_key: {arguments: {columns: [scenario, markup, commodity_code]}}
    columns:
      - *scenario
      - *markup
      - &commodity_code
        name: commodity_code
        data_type: varchar
        description: BEA commodity code; see `commodities`.
      - &commodity_name
        name: commodity_name
        data_type: varchar
        description: BEA's name for the commodity.
      - name: import_price_pct
        data_type: double
        description: Rise in the commodity's average import price, in percent.
      - *direct_pp
      - *indirect_pp
      - *total_pp
      - *change_pp

  - name: tariff_by_category
    description: >
      One row per scenario, markup and PCE line, with the rise in its own price and its part in that
      of all PCE. Before summing, filter to one value each of `scenario` and `markup`.
    data_tests:
      - unique_key: {arguments: {columns: [scenario, markup, pce_line]}}
    columns:
      - *scenario
      - *markup
      - &pce_line
        name: pce_line
        data_type: integer
        description: Line of NIPA table 2.4.5 (summary) or 2.4.5U (detail); see `pce_categories`.
      - *level
      - &pce_category
        name: pce_category
        data_type: varchar
        description: Name of the PCE line.
      - name: pce_weight
        data_type: double
        description: The line's fraction of PCE.
      - &direct_pct
        name: direct_pct
        data_type: double
        description: Predicted rise in the category's own price through imports that consumers buy, in percent.
      - &indirect_pct
        name: indirect_pct
        data_type: double
        description: The same through imported inputs.
      - *direct_pp
      - *indirect_pp
      - *total_pp
      - *change_pp

  - name: tariff_by_rule
    description: >
      One row per scenario, markup and row of its file, with the effect on the trade for which that
      row decides its program's rate. Rows that it takes from `us_policy` have negative numbers.
      Before summing, filter to one value each of `scenario` and `markup`.
    data_tests:
      - unique_key: {arguments: {columns: [scenario, markup, source_row]}}
    columns:
      - *scenario
      - *markup
      - name: source_row
        data_type: bigint
        description: The row of the file.
      - name: country
        data_type: varchar
        description: As written.
      - name: hts
        data_type: varchar
        description: As written.
      - name: rate_pct
        data_type: double
        description: The tariff, in percent.
      - name: effective_date
        data_type: date
        description: When it starts.
      - name: status
        data_type: varchar
        description: "`applied`; `overridden` everywhere by more specific or later rows; `displaced` by other programs; `not in force`; or why it reaches nothing: `no trade`, `unmapped trade` or `finer than the trade data`."
      - &value_usd
        name: value_usd
        data_type: double
        description: Value of the imports, in dollars.
      - *direct_pp
      - *indirect_pp
      - *total_pp
      - name: program
        data_type: varchar
        description: A set of rows of which one applies to each import. Programs add up.
      - name: list
        data_type: varchar
        description: Name of a product list; see `product_lists`.
      - name: mode
        data_type: varchar
        description: "`add`; `floor`, which raises the whole rate to this one; or `end`."
      - name: end_date
        data_type: date
        description: Its last day. Null if it has none.
      - *change_pp

  - name: tariff_codes
    description: >
      One row per scenario and HTS code, in its rows or their lists, that has no mapped trade as it
      is written: the code that it is read as, or why it adds nothing.
    config:
      meta:
        needs: a scenario with a code that has no trade
    columns:
      - *scenario
      - name: list
        data_type: varchar
        description: The product list that has the code. Null if a row names the code itself.
      - name: hts
        data_type: varchar
        description: The code, without dots.
      - name: trade_year
        data_type: integer
        description: Year of the imports.
      - name: status
        data_type: varchar
        description: "`renumbered` or `padded`, which find trade; or `no trade`, `unmapped trade`, `finer than the trade data` or `unknown code`, which add nothing."
      - name: read_as
        data_type: varchar
        description: The codes whose trade it takes, separated by spaces.
      - name: nearest_code
        data_type: varchar
        description: A shorter code that has trade, for a code that found none.

  - name: tariff_notices
    description: One row per thing that a scenario's result leaves out or approximates.
    columns:
      - name: notice
        data_type: varchar
        description: The scenario's file, and what to know of it.
      - *scenario
      - name: code
        data_type: varchar
        description: The kind of notice.
      - name: standing
        data_type: varchar
        description: The best standing that the scenario's results can have.
      - name: is_warning
        data_type: boolean
        description: Whether a build prints it.
