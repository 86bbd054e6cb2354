models:
  - name: countries
    description: >
      One row per country that a scenario can name.
    data_tests:
      - unique_key: {arguments: {columns: [country_code]}}
    columns:
      - &country_code
        name: country_code
        data_type: varchar
        description: Census code; 0003 is the European Union, less any members given apart.
      - &country
        name: country
        data_type: varchar
        description: The country's name.
      - name: iso_code
        data_type: varchar
        description: Two-letter ISO code.
      - name: eu_first_year
        data_type: integer
        description: The year it joined the EU.
      - name: eu_last_year
        data_type: integer
        description: Its last full year in the EU, if it left.
      - name: names
        data_type: varchar
        description: The names and codes that find it, separated by semicolons. Case, accents and punctuation do not matter.

  - name: trade_shares
    description: >
      The matrix F. One row per year, country, HTS code and BEA commodity, with its share of the
      commodity's imports. Before summing, filter to one value of `trade_year`.
    data_tests:
      - unique_key: {arguments: {columns: [trade_year, country_code, hts, commodity_code]}}
    columns:
      - &trade_year
        name: trade_year
        data_type: integer
        description: Year of the imports.
      - *country_code
      - &hts
        name: hts
        data_type: varchar
        description: Code of the Harmonized Tariff Schedule, without dots.
      - &commodity_code
        name: commodity_code
        data_type: varchar
        description: BEA commodity code; see `commodities`.
      - &value_usd
        name: value_usd
        data_type: double
        description: Value of the imports, in dollars.
      - name: import_share
        data_type: double
        description: Fraction of the commodity's imports.
      - &exempt_share
        name: exempt_share
        data_type: double
        description: Fraction of the value that a content exemption spares.
      - &denominator
        name: denominator
        data_type: varchar
        description: "What import shares are shares of: `trade`, the trade table, or `bea`, BEA's imports, where the trade table does not cover the world."
      - &is_capped
        name: is_capped
        data_type: boolean
        description: The trade table has more of the commodity than BEA does, so its shares were scaled to add up to one.
      - name: base_rate_pct
        data_type: double
        description: Duties over value in that year, in percent. Null if the imports come without duties.

  - name: trade_years
    description: >
      One row per year of imports, with how much of them could be mapped to commodities. Do not sum
      its rows. To compare like with like, filter on `level`.
    data_tests:
      - unique_key: {arguments: {columns: [trade_year]}}
    columns:
      - *trade_year
      - *value_usd
      - name: approximate_usd
        data_type: double
        description: Dollars mapped by a shorter HTS or NAICS code.
      - name: unmapped_usd
        data_type: double
        description: Dollars that map to no commodity; see `trade_unmapped`.
      - &level
        name: level
        data_type: varchar
        description: "`summary` (about 70 industries) or `detail` (about 400)."
      - name: world_coverage
        data_type: double
        description: Mapped imports over BEA's imports of goods in the nearest year.
      - *denominator
      - name: capped_commodities
        data_type: bigint
        description: Commodities whose shares were capped at one.
      - name: lacks
        data_type: varchar
        description: The largest partners and the chapters of the HTS that the year has no imports of. Any makes it partial.

  - name: hts_codes
    description: >
      One row per HTS code that is known to exist, at two, four, six, eight or ten digits: every
      chapter, and the codes of the concordance and of any year's imports.
    data_tests:
      - unique_key: {arguments: {columns: [hts]}}
    columns:
      - *hts
      - name: is_in_concordance
        data_type: boolean
        description: Census's list of codes has it, and not only the imports.

  - name: trade_by_commodity
    description: >
      One row per year and commodity, with its imports in the trade table beside BEA's. Where the
      two are far apart, the agencies classify its products differently and tariffs on them are
      priced less well. Before summing, filter to one value of `trade_year`.
    columns:
      - *trade_year
      - *commodity_code
      - *value_usd
      - name: bea_usd
        data_type: double
        description: BEA's imports of the commodity in the nearest year, in dollars.
      - *is_capped

  - name: trade_unmapped
    description: >
      One row per year, HTS code and NAICS code whose imports map to no commodity. Tariffs on them
      have no effect here. Before summing, filter to one value of `trade_year`.
    columns:
      - *trade_year
      - *hts
      - name: naics
        data_type: varchar
        description: Census's NAICS code, if it has one.
      - name: reason
        data_type: varchar
        description: "`no_naics`, or `no_commodity` for its NAICS code."
      - *value_usd

  - name: tariff_exposure
    description: >
      One row per markup, country and HTS code: the effect of one point of tariff, in the latest
      year whose imports cover the nation, or failing that the latest. Multiply by a rate in percent
      and sum to price any scenario. Before summing, filter to one value of `markup`.
    data_tests:
      - unique_key: {arguments: {columns: [markup, country_code, hts]}}
    columns:
      - &markup
        name: markup
        data_type: varchar
        description: "What stays fixed when costs rise: `constant_dollar` or `constant_percent` profit."
      - *country_code
      - *hts
      - *country
      - &year
        name: year
        data_type: integer
        description: Year of the input-output tables.
      - *trade_year
      - *value_usd
      - *exempt_share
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
