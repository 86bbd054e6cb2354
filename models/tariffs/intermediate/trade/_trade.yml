models:
  - name: int_tariff_years_listed
    description: One row per year with sensitivities, at the one level at which tariffs are priced.

  - name: int_trade_lines_classified
    description: One row per row of imports, with the EU's total net of its members, and why it is set aside, if it is.

  - name: int_trade_products_coded
    description: One row per HTS code, NAICS code stated with it, and NAICS code that it is given.
    data_tests:
      - sums_to_one: {arguments: {column_name: weight, within: [hts, stated_naics]}}

  - name: int_commodities_imported
    description: One row per year and commodity with imports in BEA's import matrix.

  - name: int_commodities_linked_to_naics
    description: One row per commodity and NAICS code in it.

  - name: int_trade_naics_allocated
    description: One row per NAICS code in trade and commodity that takes it; several share by their imports.
    data_tests:
      - sums_to_one: {arguments: {column_name: weight, within: [naics]}}

  - name: int_trade_lines_mapped
    description: One row per row of imports and commodity that takes a part of it, or none.

  - name: int_trade_gaps_listed
    description: One row per trade year that lacks a chapter of the HTS or one of the largest partners.

  - name: int_trade_denominators_chosen
    description: One row per trade year and commodity, with the total of which its shares are taken.

  - name: int_trade_exemptions_dated
    description: One row per country, traded HTS code and set of exempt shares, with the days on which the set is in force.

  - name: int_trade_exemptions_matched
    description: One row per country and traded HTS code, with its latest exempt share.

  - name: int_countries_named
    description: One row per country, with every name and code that finds it.
    data_tests:
      - unique_key: {arguments: {columns: [country_code]}}
  - name: int_trade_countries_coded
    description: One row per country that the imports give only by name, with its code, or else the name again.
