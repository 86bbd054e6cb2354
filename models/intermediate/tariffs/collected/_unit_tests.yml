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
        - {value_usd: 2, dropped_by_rule: 4}
        - {value_usd: 3, dropped_by_rule: 1}
        - {value_usd: 4, dropped_by_rule: 3}
        - {value_usd: 5, dropped_by_rule: 2}
        - {value_usd: 6, dropped_by_rule: null}
