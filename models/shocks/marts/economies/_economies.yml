models:
  - name: economy_tables
    description: >
      One row per economy, source and year on which shocks are priced: every table in `io/`, and of
      BEA's, the latest and any that a scenario is on. A year of BEA's has one `level`.
    data_tests:
      - unique_key: {arguments: {columns: [economy, source, year]}}
    columns:
      - &economy {name: economy, data_type: varchar, description: "Its ISO code."}
      - &source {name: source, data_type: varchar, description: "Whose input-output tables these are."}
      - &year {name: year, data_type: integer, description: "The year of the tables."}
      - {name: name, data_type: varchar, description: "The economy's name."}
      - {name: is_home, data_type: boolean, description: "Whether a row that names no economy lands here."}
      - {name: is_world, data_type: boolean, description: "Whether the table has other economies too."}
      - {name: is_latest, data_type: boolean, description: "Whether a shock with no `base_year` is priced on it."}
      - {name: first_year, data_type: integer, description: "The source's earliest year."}
      - {name: preference, data_type: bigint, description: "Its rank among the economy's tables, by which schema `answers` picks one."}
      - {name: imports, data_type: varchar, description: "`published` by product and user; split in `proportion` to use; or only in `total`."}
      - {name: is_at_previous_prices, data_type: boolean, description: "Whether it is at the prices of the year before."}
      - {name: unit, data_type: varchar, description: "The money that a table of `io/` counts, if it says."}
      - {name: level, data_type: varchar, description: "For BEA, `detail` or `summary`."}
      - {name: trade_year, data_type: integer, description: "For BEA, the year of imports by country. Null without a whole one."}
      - {name: producer_frequency, data_type: double, description: "For `io/`, the fraction of producers' prices that we assume is reset in a month."}
      - {name: goods_frequency, data_type: double, description: "The same for manufactures on the shelf, other than refined products."}
      - {name: path, data_type: varchar, description: "Its file in `io/`."}
      - {name: stored, data_type: varchar, description: "The name of its arrays in the warehouse's folder `matrices/`."}
      - {name: problem, data_type: varchar, description: "Why it was refused, if it was."}

  - name: economy_names
    description: >
      One row per economy that a shock file can name.
    data_tests:
      - unique_key: {arguments: {columns: [economy]}}
    columns:
      - *economy
      - {name: name, data_type: varchar, description: "Its name."}
      - {name: names, data_type: varchar, description: "All that a table or a shock file may call it."}
      - {name: is_eu, data_type: boolean, description: "Whether it is in the EU today."}

  - name: economy_partner_shares
    description: >
      One row per row of `io/partner_shares`.
    columns:
      - {name: economy, data_type: varchar, description: "The importer."}
      - {name: country, data_type: varchar, description: "The partner, or `EU`."}
      - {name: code, data_type: varchar, description: "The sectors. Null for all."}
      - {name: import_share, data_type: double, description: "The partner's share of their imports."}
      - {name: path, data_type: varchar, description: "The file."}
      - {name: source_row, data_type: bigint, description: "The row's number in it."}

  - name: economy_sectors
    description: >
      One row per table of BEA's and commodity or industry.
    data_tests:
      - unique_key: {arguments: {columns: [economy, source, year, kind, code]}}
    columns:
      - *economy
      - *source
      - *year
      - {name: kind, data_type: varchar, description: "`commodity` or `industry`."}
      - {name: code, data_type: varchar, description: "The table's code."}
      - {name: name, data_type: varchar, description: "Its name."}
      - {name: parent_code, data_type: varchar, description: "The summary code that it is part of."}
      - {name: naics_codes, data_type: varchar, description: "The NAICS codes in it."}
      - {name: pay_share, data_type: double, description: "An industry's pay over its output."}
      - {name: producer_markup, data_type: double, description: "An industry's output over its materials and pay."}
      - {name: frequency, data_type: double, description: "The fraction of an industry's prices, or of a commodity's shelf prices, reset in a month."}
      - {name: is_frequency_assumed, data_type: boolean, description: "Whether that is our default."}

  - name: economy_flows
    description: >
      One row per table of BEA's, commodity and industry that buys or makes it.
    columns:
      - *economy
      - *source
      - *year
      - &commodity_code {name: commodity_code, data_type: varchar, description: "The table's code."}
      - {name: industry_code, data_type: varchar, description: "The industry."}
      - {name: domestic, data_type: double, description: "Domestic input for a dollar of its output."}
      - {name: imported, data_type: double, description: "The same, imported."}
      - {name: market_share, data_type: double, description: "Its share of the commodity's domestic output."}

  - name: economy_categories
    description: >
      One row per table of BEA's and category of consumer spending.
    data_tests:
      - unique_key: {arguments: {columns: [economy, source, year, category]}}
    columns:
      - *economy
      - *source
      - *year
      - &category {name: category, data_type: integer, description: "The category's number, which for BEA is its `pce_line`."}
      - {name: name, data_type: varchar, description: "Its name."}
      - {name: weight, data_type: double, description: "Its share of spending."}
      - {name: retail_markup, data_type: double, description: "Sellers' sales over their variable cost."}
      - {name: is_core, data_type: boolean, description: "Whether it is neither groceries nor energy."}

  - name: economy_spending
    description: >
      One row per table of BEA's, commodity and category of spending that buys it, or pays it a margin.
    columns:
      - *economy
      - *source
      - *year
      - *commodity_code
      - *category
      - {name: at_home, data_type: double, description: "The producers' value of domestic supply in a dollar of the category."}
      - {name: abroad, data_type: double, description: "The same, imported."}
      - {name: margin_share, data_type: double, description: "The commodity's share of the category's transport and trade margins."}

  - name: economy_partners
    description: >
      One row per table of BEA's, commodity and country that it is imported from.
    config: {meta: {needs: "a whole year of imports by country and product"}}
    columns:
      - *economy
      - *source
      - *year
      - *commodity_code
      - {name: country_code, data_type: varchar, description: "Census's code."}
      - {name: names, data_type: varchar, description: "What a shock file may call the country, or a union that it is in."}
      - {name: import_share, data_type: double, description: "The country's goods, as a share of the commodity's imports."}

  - name: shock_codes
    description: >
      One row per named code, such as `oil`, and list of codes that it stands for.
    columns:
      - {name: name, data_type: varchar, description: "The named code."}
      - {name: classification, data_type: varchar, description: "`BEA`, or `NACE` for the tables in `io/`."}
      - {name: code, data_type: varchar, description: "The commodities."}
      - {name: buyers, data_type: varchar, description: "The industries that pay. Null for everyone."}
      - {name: fraction, data_type: double, description: "The part of the change that they take."}
      - {name: assumption, data_type: varchar, description: "That fraction in words, where it is our assumption."}

  - name: phillips_frequency
    description: >
      One row if the var `shock_frequencies` is `phillips`, with producers' frequency of resetting
      prices as the Phillips curve implies it.
    columns:
      - {name: theta, data_type: double, description: "The chance that a price stays for a quarter."}
      - {name: omega, data_type: double, description: "The weight of rivals' prices in a firm's own."}
      - {name: frequency, data_type: double, description: "The fraction of the way that prices move in a month."}
      - &standing {name: standing, data_type: varchar, description: "`sound`, `doubtful` or `illustrative`."}
      - &caveat {name: caveat, data_type: varchar, description: "Why it is not sound."}
