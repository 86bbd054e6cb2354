models:
  - name: total_requirements
    description: >
      One row per level, year and pair of commodities: the dollars of the input commodity needed, at
      all stages, to deliver a dollar of the output commodity to final users. Before summing, filter
      to one value each of `level`, `year` and `output_commodity`.
    data_tests:
      - unique_key: {arguments: {columns: [level, year, input_commodity, output_commodity]}}
    columns:
      - &level
        name: level
        data_type: varchar
        description: "`summary` (about 70 industries) or `detail` (about 400)."
      - &year
        name: year
        data_type: integer
        description: Year of the input-output tables.
      - name: input_commodity
        data_type: varchar
        description: BEA code of the commodity that is needed.
      - name: output_commodity
        data_type: varchar
        description: BEA code of the commodity that is delivered.
      - name: total
        data_type: double
        description: Requirement when imported inputs are counted as if they were made at home.
      - name: domestic
        data_type: double
        description: Requirement of domestic output alone.

  - name: import_sensitivity
    description: >
      One row per level, year, markup, commodity and PCE line: the percent rise in the line's price
      when the commodity's import price rises one percent. Pairs with no effect have no row. Before
      summing, filter to one value each of `level`, `year`, `markup` and `pce_line`.
    data_tests:
      - unique_key: {arguments: {columns: [level, year, markup, commodity_code, pce_line]}}
    columns:
      - *level
      - *year
      - &markup
        name: markup
        data_type: varchar
        description: "What stays fixed when costs rise: `constant_dollar` or `constant_percent` profit."
      - &commodity_code
        name: commodity_code
        data_type: varchar
        description: BEA commodity code; see `commodities`.
      - &pce_line
        name: pce_line
        data_type: integer
        description: Line of NIPA table 2.4.5 (summary) or 2.4.5U (detail); see `pce_categories`.
      - name: direct
        data_type: double
        description: Through imports that consumers buy.
      - name: indirect
        data_type: double
        description: Through imported inputs of domestic products, at all stages.
      - name: caveat
        data_type: varchar
        description: That of the PCE line in `import_content`.

  - name: import_content
    description: >
      One row per level, year, markup and PCE line: the percent rise in the line's price when all
      import prices rise one percent. Under constant-dollar markups this is the fraction of the
      line's spending that goes to imports. Before summing, filter to one value each of `level`,
      `year` and `markup`. Weight the rows by `pce_weight`. To join `pce_categories`, use both
      `level` and `pce_line`.
    data_tests:
      - unique_key: {arguments: {columns: [level, year, markup, pce_line]}}
    columns:
      - *level
      - *year
      - *markup
      - *pce_line
      - &pce_category
        name: pce_category
        data_type: varchar
        description: Name of the PCE line.
      - name: pce_weight
        data_type: double
        description: The line's fraction of PCE. Negative for lines that start with "Less:".
      - name: direct
        data_type: double
        description: Imports that consumers buy, as a fraction of the line's spending.
      - name: indirect
        data_type: double
        description: Imported inputs, as a fraction of the line's spending.
      - name: caveat
        data_type: varchar
        description: >
          Why the line's shares are null, or why one is negative. Null for most lines. The totals
          count every line as computed.

  - name: import_content_totals
    description: >
      One row per level, year and markup: `import_content` weighted over all of PCE. Do not sum its
      rows. To compare like with like, filter on `level` and `markup`.
    data_tests:
      - unique_key: {arguments: {columns: [level, year, markup]}}
    columns:
      - *level
      - *year
      - *markup
      - name: direct_pct
        data_type: double
        description: Imports that consumers buy, in percent of PCE.
      - name: indirect_pct
        data_type: double
        description: Imported inputs, in percent of PCE.
      - name: total_pct
        data_type: double
        description: Direct plus indirect.

  - name: commodity_sensitivity
    description: >
      One row per level, year, markup and commodity: the percent rise in the price of all PCE when
      the commodity's import price rises one percent (Barbiero and Stein, equation 2). Before
      summing, filter to one value each of `level`, `year` and `markup`.
    data_tests:
      - unique_key: {arguments: {columns: [level, year, markup, commodity_code]}}
    columns:
      - *level
      - *year
      - *markup
      - *commodity_code
      - &commodity_name
        name: commodity_name
        data_type: varchar
        description: BEA's name for the commodity.
      - name: direct
        data_type: double
        description: Through imports that consumers buy.
      - name: indirect
        data_type: double
        description: Through imported inputs of domestic products, at all stages.

  - name: producer_markups
    description: >
      One row per level, year and industry: the markup used under `constant_percent`. Before
      summing, filter to one value each of `level` and `year`.
    data_tests:
      - unique_key: {arguments: {columns: [level, year, industry_code]}}
    columns:
      - *level
      - *year
      - &industry_code
        name: industry_code
        data_type: varchar
        description: BEA industry code; see `industries`.
      - name: output_musd
        data_type: double
        description: Gross output, in millions of dollars.
      - name: materials_musd
        data_type: double
        description: Domestic and imported intermediate inputs, in millions of dollars.
      - name: compensation_musd
        data_type: double
        description: Compensation of employees, in millions of dollars.
      - name: producer_markup
        data_type: double
        description: Output over materials and compensation.

  - name: retail_markups
    description: >
      One row per level, year and PCE line: the markup used under `constant_percent`. Before
      summing, filter to one value each of `level` and `year`.
    data_tests:
      - unique_key: {arguments: {columns: [level, year, pce_line]}}
    columns:
      - *level
      - *year
      - *pce_line
      - name: purchasers_musd
        data_type: double
        description: What consumers pay, in millions of dollars.
      - name: producers_musd
        data_type: double
        description: The same purchases at producers' prices, in millions of dollars.
      - name: margin_pay_musd
        data_type: double
        description: Pay imputed to the transport, wholesale and retail margins, in millions of dollars.
      - name: retail_markup
        data_type: double
        description: Purchasers' value over producers' value and imputed pay.

  - name: commodities
    description: >
      One row per level and BEA commodity. Do not sum its rows. To compare like with like, filter on
      `level`.
    data_tests:
      - unique_key: {arguments: {columns: [level, commodity_code]}}
    columns:
      - *level
      - *commodity_code
      - *commodity_name
      - &summary_code
        name: summary_code
        data_type: varchar
        description: The summary code that holds it. Null for detail without a concordance.
      - &sector_code
        name: sector_code
        data_type: varchar
        description: BEA's sector code. Null without a concordance.
      - &sector_name
        name: sector_name
        data_type: varchar
        description: Name of the sector.
      - &naics_codes
        name: naics_codes
        data_type: varchar
        description: Related NAICS codes, separated by commas.

  - name: industries
    description: >
      One row per level and BEA industry. Do not sum its rows. To compare like with like, filter on
      `level`.
    data_tests:
      - unique_key: {arguments: {columns: [level, industry_code]}}
    columns:
      - *level
      - *industry_code
      - name: industry_name
        data_type: varchar
        description: BEA's name for the industry.
      - *summary_code
      - *sector_code
      - *sector_name
      - *naics_codes

  - name: pce_categories
    description: >
      One row per level and PCE line of the bridge, with the headings above it. Do not sum its rows.
      To compare like with like, filter on `level`.
    data_tests:
      - unique_key: {arguments: {columns: [level, pce_line]}}
    columns:
      - *level
      - *pce_line
      - *pce_category
      - name: summary_line
        data_type: integer
        description: The line of the summary level that holds it.
      - name: pce_type
        data_type: varchar
        description: "`goods` or `services`."
      - name: pce_major_group
        data_type: varchar
        description: Its major type of product, such as Health care.
      - name: pce_group
        data_type: varchar
        description: The heading below that, such as Outpatient services.
      - name: is_core
        data_type: boolean
        description: It is not food bought for home, an energy good, electricity or gas.

  - name: io_years
    description: >
      One row per level and year, saying what its results rest on. Requirements need the tables;
      sensitivities need the bridge too. Do not sum its rows. To compare like with like, filter on
      `level`.
    data_tests:
      - unique_key: {arguments: {columns: [level, year]}}
    columns:
      - *level
      - *year
      - name: tables_basis
        data_type: varchar
        description: The Use, Make and Import tables are `published`, `interpolated` or `absent`.
      - name: bridge_basis
        data_type: varchar
        description: The PCE bridge is `published`, `interpolated` or `absent`.

  - name: io_diagnostics
    description: >
      One row per odd cell, code or block in the input-output tables, with what was done about it.
      Do not sum its rows. To compare like with like, filter on `level`.
    columns:
      - *level
      - *year
      - name: finding
        data_type: varchar
        description: The kind of oddity.
      - name: flow
        data_type: varchar
        description: The table, where the finding is about a cell or a block.
      - name: row_code
        data_type: varchar
        description: The commodity; for the Make table, the industry. Blocks go by their summary codes.
      - name: column_code
        data_type: varchar
        description: The industry, final use or PCE line; for the Make table, the commodity.
      - name: value
        data_type: double
        description: The odd value, in the unit that `meaning` gives.
      - name: meaning
        data_type: varchar
        description: What the finding is.
      - name: treatment
        data_type: varchar
        description: What the models do with it.
