models:
  - name: tariff_exposure_by_section
    description: >
      One row per markup, country and section of the HTS: `tariff_exposure`, summed. The report's
      explorer reads it. Before summing, filter to one value of `markup`.
    data_tests:
      - unique_key: {arguments: {columns: [markup, country_code, section]}}
    columns:
      - name: markup
        data_type: varchar
        description: "`constant_dollar` or `constant_percent`."
      - name: country_code
        data_type: varchar
        description: Census's code.
      - name: country
        data_type: varchar
        description: Its name.
      - name: section
        data_type: integer
        description: The section of the Harmonized System, from 1.
      - name: section_name
        data_type: varchar
        description: Our short name for it.
      - name: first_chapter
        data_type: integer
        description: Its first two-digit chapter.
      - name: last_chapter
        data_type: integer
        description: Its last.
      - name: year
        data_type: integer
        description: The year of the input-output tables.
      - name: trade_year
        data_type: integer
        description: The year of the imports.
      - name: direct_pp
        data_type: double
        description: Points on PCE prices from one point of tariff, through goods that consumers buy.
      - name: indirect_pp
        data_type: double
        description: The same through inputs.
      - name: exempt_direct_pp
        data_type: double
        description: The part of `direct_pp` that sparing exempt content takes away.
      - name: exempt_indirect_pp
        data_type: double
        description: The same part of `indirect_pp`.
