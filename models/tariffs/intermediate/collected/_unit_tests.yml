unit_tests:
  - name: a_month_of_duties_is_counted_once
    description: January has the world, a country, a group and a coarser level. February has only countries.
    model: int_duties_judged
    given:
      - input: ref('stg_census__duties')
        rows:
          - {month: 2025-01-01, naics: "311111", value_usd: 1}
          - {month: 2025-01-01, naics: "311111", value_usd: 2, country_code: "5700"}
          - {month: 2025-01-01, naics: "311111", value_usd: 3, country_code: "0020"}
          - {month: 2025-01-01, naics: "311", value_usd: 4}
          - {month: 2025-01-01, naics: "-", value_usd: 5}
          - {month: 2025-02-01, naics: "311", value_usd: 6, country_code: "5700"}
    expect:
      rows:
        - {value_usd: 1, dropped_by_rule: null}
        - {value_usd: 2, dropped_by_rule: counted_in_world}
        - {value_usd: 3, dropped_by_rule: country_group}
        - {value_usd: 4, dropped_by_rule: coarser_naics}
        - {value_usd: 5, dropped_by_rule: industry_total}
        - {value_usd: 6, dropped_by_rule: null}

  - name: duties_on_some_goods_or_countries_are_not_the_nations
    description: >
      A usual month has 100. Of 2025, January is whole, February is a slump, March lacks an industry,
      April lacks a country, and May is a part of each.
    model: int_duties_months_covered
    overrides:
      vars: {tariff_base_year: 2024, min_world_coverage: 0.9}
    given:
      - input: ref('int_commodities_imported')
        rows:
          - {year: 2023, commodity_code: "311111", imports_usd: 1200}
          - {year: 2023, commodity_code: "541100", imports_usd: 5000}
      - input: ref('int_duties_judged')
        format: csv
        rows: |
          month,naics,country_code,value_usd
          2024-01-01,311111,5700,15
          2024-01-01,311111,2010,70
          2024-01-01,315000,2010,15
          2025-01-01,311111,5700,50
          2025-01-01,315000,2010,50
          2025-02-01,311111,,60
          2025-02-01,315000,,15
          2025-03-01,311111,,110
          2025-04-01,311111,2010,90
          2025-04-01,315000,2010,20
          2025-05-01,311111,,20
          2025-05-01,315000,,5
    expect:
      rows:
        - {month: 2024-01-01, is_national: true}
        - {month: 2025-01-01, is_national: true}
        - {month: 2025-02-01, is_national: true}
        - {month: 2025-03-01, is_national: false}
        - {month: 2025-04-01, is_national: false}
        - {month: 2025-05-01, is_national: false}
