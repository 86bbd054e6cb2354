models:
  - name: shock_totals
    description: >
      One row per scenario, economy, table and markup, with its effect on consumer prices in the long
      run. A row of a shock that ends has none. Scenarios are alternatives, and so are two tables of
      one economy, so filter on `scenario`, `economy`, `source` and `markup`.
    data_tests:
      - unique_key: {arguments: {columns: [scenario, economy, source, year, markup]}}
    columns:
      - &scenario {name: scenario, data_type: varchar, description: "A shock file's stem, a built-in shock, or a tariff scenario."}
      - &economy {name: economy, data_type: varchar, description: "Its ISO code."}
      - &source {name: source, data_type: varchar, description: "Whose input-output tables these are."}
      - &year {name: year, data_type: integer, description: "The year of the tables."}
      - &markup {name: markup, data_type: varchar, description: "`constant_dollar` or `constant_percent`: what stays constant of profits."}
      - &kind {name: kind, data_type: varchar, description: "`shock` for a shock file or a built-in shock, and `tariff` for a tariff scenario."}
      - {name: title, data_type: varchar, description: "A built-in shock in words, or else the scenario."}
      - &direct_pp {name: direct_pp, data_type: double, description: "Through what households buy of the things whose price was changed. In points on consumer prices."}
      - &indirect_pp {name: indirect_pp, data_type: double, description: "Through producers' costs. In a table of `io/`, those include carriers, shops and producers abroad."}
      - &distribution_pp {name: distribution_pp, data_type: double, description: "Through the costs of transport, wholesale and retail. Zero in a table of `io/`."}
      - &total_pp {name: total_pp, data_type: double, description: "The rise in the level of consumer prices, in points."}
      - &core_pp {name: core_pp, data_type: double, description: "The same without groceries and energy. Null where a table does not tell those apart."}
      - {name: peak_pp, data_type: double, description: "The largest effect on its path, which is illustrative."}
      - {name: peak_month, data_type: integer, description: "The month of that."}
      - {name: from_abroad_pp, data_type: double, description: "The part of `indirect_pp` that comes through foreign producers' prices. This and the next four are null on BEA's tables."}
      - {name: with_vat_pp, data_type: double, description: "The total if taxes on what households buy rise in proportion, as VAT does. Null if the table has no taxes."}
      - {name: revenue, data_type: double, description: "What importers pay in a year on rows of kind `tariff` and `import_price`, at unchanged trade."}
      - {name: revenue_unit, data_type: varchar, description: "Its unit. Null for a plain table, whose own unit it has."}
      - {name: value_added_exposed_pct, data_type: double, description: "In a world table, the share of its value added that goes into sales which those rows reach."}
      - {name: imports, data_type: varchar, description: "Whether the table's imports are `published` by product and user, split in `proportion` to use, or only in `total`."}
      - &standing {name: standing, data_type: varchar, description: "`sound`, `doubtful` or `illustrative`."}
      - &caveat {name: caveat, data_type: varchar, description: "Why it is not sound."}

  - name: shock_paths
    description: >
      One row per scenario, table, markup and month, for three years. The path of `us_policy` ends
      where its rates are no longer known. Filter on `scenario`,
      `economy`, `source` and `markup`, and do not sum months.
    data_tests:
      - unique_key: {arguments: {columns: [scenario, economy, source, year, markup, month]}}
    columns:
      - *scenario
      - *economy
      - *source
      - *year
      - *markup
      - {name: month, data_type: integer, description: "From 0, in which the shock lands, to 36."}
      - *kind
      - {name: date, data_type: date, description: "The month's first day, for a tariff scenario with dates."}
      - *direct_pp
      - *indirect_pp
      - *distribution_pp
      - *total_pp
      - *core_pp
      - {name: twelve_month_pp, data_type: double, description: "The effect on twelve-month inflation."}
      - {name: core_twelve_month_pp, data_type: double, description: "The same for core prices."}
      - *standing
      - *caveat

  - name: shock_by_category
    description: >
      One row per shock, table, markup and category of spending, in the long run. Filter on `scenario`,
      `economy`, `source` and `markup` before summing.
    columns:
      - *scenario
      - *economy
      - *source
      - *year
      - *markup
      - {name: pce_line, data_type: integer, description: "The category, on BEA's tables."}
      - {name: category_code, data_type: varchar, description: "That line; or a purpose, if a table of `io/` has a bridge; or else the sector that households buy from."}
      - {name: category, data_type: varchar, description: "Its name."}
      - {name: price_pct, data_type: double, description: "The rise in its own price."}
      - *direct_pp
      - *indirect_pp
      - *distribution_pp
      - *total_pp

  - name: shock_by_row
    description: >
      One row per shock, table, markup and row of its file, in the long run. Each is priced with the
      prices that the other rows fix held fixed, so they add up. Filter on `scenario`,
      `economy`, `source` and `markup`
      before summing.
    columns:
      - *scenario
      - *economy
      - *source
      - *year
      - *markup
      - {name: source_row, data_type: integer, description: "The row's number in the file."}
      - {name: lands_in, data_type: varchar, description: "The economies where the row lands, such as the one that levies a tariff."}
      - {name: kind, data_type: varchar, description: "The row's kind."}
      - {name: change, data_type: varchar, description: "Its codes and its change."}
      - *direct_pp
      - *indirect_pp
      - *distribution_pp
      - *total_pp
      - *core_pp

  - name: shock_by_commodity
    description: >
      One row per shock, table, markup and commodity, with the rise in its producers' price in the
      long run. Filter on `scenario`,
      `economy`, `source` and `markup`.
    columns:
      - *scenario
      - *economy
      - *source
      - *year
      - *markup
      - &commodity_code {name: commodity_code, data_type: varchar, description: "The table's code."}
      - &commodity_name {name: commodity_name, data_type: varchar, description: "Its name."}
      - {name: price_pct, data_type: double, description: "The rise in the price of domestic supply, or the fixed price that households pay."}
      - *direct_pp
      - *indirect_pp
      - {name: total_pp, data_type: double, description: "Points on consumer prices, through what households buy from the sector. These three are null on BEA's tables."}

  - name: shock_chains
    description: >
      One row per shock, table, markup and supply chain, for the twenty largest in the long run, and
      one for all others. Filter on `scenario`,
      `economy`, `source` and `markup` before summing.
    columns:
      - *scenario
      - *economy
      - *source
      - *year
      - *markup
      - {name: place, data_type: integer, description: "Its rank by size. All other chains come last."}
      - {name: codes, data_type: varchar, description: "From the first industry that is hit to the one that sells to households, or a commodity that they buy directly. Null for all other chains."}
      - {name: chain, data_type: varchar, description: "The same in words."}
      - *total_pp

  - name: shock_by_decile
    description: >
      One row per shock, table, markup and income decile, in the long run. Filter on `scenario`,
      `economy`, `source` and `markup`.
    columns:
      - *scenario
      - *economy
      - *source
      - *year
      - *markup
      - {name: decile, data_type: integer, description: "1 has the lowest incomes."}
      - {name: price_pct, data_type: double, description: "The rise in the price of its spending."}
      - {name: income_pct, data_type: double, description: "The cost as a percent of its income."}
      - {name: household_usd, data_type: double, description: "The cost to a household in a year."}
