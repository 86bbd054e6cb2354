unit_tests:
  - name: a_commodity_gets_the_wage_of_the_narrowest_industry_that_holds_it
    model: int_commodity_wages_matched
    given:
      - input: ref('int_commodities_stemmed')
        rows:
          - {commodity_code: cars, naics_stem: "336111"}
          - {commodity_code: steel, naics_stem: "3311"}
          - {commodity_code: farms, naics_stem: "111"}
      - input: ref('ces_supersectors')
        rows: [{supersector: "05"}, {supersector: "31", naics: "33"}]
      - input: ref('int_series_changes_taken')
        format: csv
        rows: |
          series_id,date,annual_change_pct
          CES0500000003,2018-01-01,1
          CES0600000003,2018-01-01,2
          CES3100000003,2018-01-01,3
          CES3133610003,2018-01-01,4
          CES3133100001,2018-01-01,5
    expect:
      rows:
        - {commodity_code: cars, wage_growth_pct: 4}
        - {commodity_code: steel, wage_growth_pct: 3}
        - {commodity_code: farms, wage_growth_pct: 1}
