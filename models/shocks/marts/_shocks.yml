models:
  - name: systemic_prices
    description: >
      One row per latest table, markup and commodity, with how much its price matters to consumers'.
      Filter on `markup`. The rows overlap, so do not sum them.
    data_tests:
      - unique_key: {arguments: {columns: [economy, source, year, markup, commodity_code]}}
    columns:
      - &economy {name: economy, data_type: varchar, description: "Its ISO code."}
      - &source {name: source, data_type: varchar, description: "Whose input-output tables these are."}
      - &year {name: year, data_type: integer, description: "The year of the tables."}
      - &markup {name: markup, data_type: varchar, description: "`constant_dollar` or `constant_percent`: what stays constant of profits."}
      - &commodity_code {name: commodity_code, data_type: varchar, description: "The table's code."}
      - &commodity_name {name: commodity_name, data_type: varchar, description: "Its name."}
      - {name: effect_pp, data_type: double, description: "The long-run rise in consumer prices if its price is fixed 1% higher."}
      - {name: volatility_pct, data_type: double, description: "The standard deviation of the yearly change in its price."}
      - {name: typical_pp, data_type: double, description: "The product of the two."}
      - {name: effect_rank, data_type: bigint, description: "By `effect_pp`, the largest first."}
      - {name: typical_rank, data_type: bigint, description: "By `typical_pp`."}

  - name: shock_backtests
    description: >
      One row per episode, test and timing, with how well the paths fit past prices. Compare the two
      values of `timing`.
    config: {meta: {needs: "monthly PCE prices, with the price of oil or the tariffs of 2025"}}
    data_tests:
      - unique_key: {arguments: {columns: [episode, test, timing]}}
    columns:
      - {name: episode, data_type: varchar, description: "`oil` or `tariffs`."}
      - {name: test, data_type: varchar, description: "For oil, a category, over months. For the tariffs of 2025, a month, over core goods."}
      - {name: timing, data_type: varchar, description: "`path`, or `at_once` with no lags."}
      - {name: slope, data_type: double, description: "Of the actual on the predicted change. 1 is a perfect fit."}
      - {name: r_squared, data_type: double, description: "The share of the variance that the prediction explains."}
      - {name: n_obs, data_type: bigint, description: "Months, or categories."}
      - {name: first_month, data_type: date, description: "The first month of prices in it."}
      - {name: last_month, data_type: date, description: "The last."}

  - name: economy_import_content
    description: >
      One row per economy, source and year, with the share of imports in its households' spending.
      Several sources can cover one economy, so filter on `source` and `year`.
    data_tests:
      - unique_key: {arguments: {columns: [economy, source, year]}}
    columns:
      - *economy
      - *source
      - *year
      - {name: name, data_type: varchar, description: "The economy's name."}
      - {name: direct_pct, data_type: double, description: "Imports that households buy, in percent of their spending."}
      - {name: indirect_pct, data_type: double, description: "Imports that go into what else they buy."}
      - {name: total_pct, data_type: double, description: "The two together."}
      - {name: imports, data_type: varchar, description: "`published` by product and user; split in `proportion` to use; or only in `total`."}
      - &standing {name: standing, data_type: varchar, description: "`sound`, `doubtful` or `illustrative`."}
      - &caveat {name: caveat, data_type: varchar, description: "Why it is not sound."}

  - name: world_tariffs
    description: >
      One row per world table, customs area and economy, with what the economy's households pay if
      the area puts 10% on all goods. Areas are alternatives, so filter on `source` and `levied_by`.
    config: {meta: {needs: "io/: a world table whose goods are known, such as the source `icio`"}}
    data_tests:
      - unique_key: {arguments: {columns: [source, year, levied_by, economy]}}
    columns:
      - *source
      - *year
      - {name: levied_by, data_type: varchar, description: "An economy's ISO code, or `EU`."}
      - *economy
      - {name: levied_by_name, data_type: varchar, description: "The area's name."}
      - {name: economy_name, data_type: varchar, description: "The economy's."}
      - {name: is_levier, data_type: boolean, description: "Whether the economy is in the area."}
      - {name: alone_pp, data_type: double, description: "The rise in its consumer prices in the long run, in points."}
      - {name: retaliated_pp, data_type: double, description: "The same if all others put 10% on the area's goods in return."}
      - *standing
      - *caveat
