models:
  - name: stg_census__imports
    description: One row per year, country, HTS code and, if given, NAICS code. It may include groups of countries.
  - name: stg_census__duties
    description: One row per month, NAICS code and country, with imports and calculated duties. The world's total has no country.
  - name: stg_census__hts_naics
    description: One row per HTS code and NAICS code that it belongs to.
  - name: stg_census__exempt_shares
    description: One row per country and HTS code, with the share of its value that a content exemption spares.
  - name: stg_census__countries
    description: One row per country of Schedule C.
  - name: stg_census__naics_changes
    description: One row per revision of NAICS and link from an old code to a new one.
  - name: stg_census__qfr
    description: One row per group of industries, item and quarter, not seasonally adjusted.
