unit_tests:
  - name: the_eu_total_keeps_what_its_members_leave
    description: Germany is given apart from the total; the United Kingdom has left; 0020 is NAFTA.
    model: int_trade_lines_classified
    given:
      - input: ref('int_trade_countries_coded')
        rows: []
      - input: ref('stg_census__imports')
        rows:
          - {trade_year: 2024, country_code: "0003", hts: "10", value_usd: 100}
          - {trade_year: 2024, country_code: "4280", hts: "10", value_usd: 25}
          - {trade_year: 2024, country_code: "4120", hts: "10", value_usd: 50}
          - {trade_year: 2024, country_code: "0003", hts: "20", value_usd: 7}
          - {trade_year: 2024, country_code: "4280", hts: "20", value_usd: 7}
          - {trade_year: 2024, country_code: "0020", hts: "10", value_usd: 900}
      - input: ref('eu_members')
        rows:
          - {country_code: "4280", first_year: 1958}
          - {country_code: "4120", first_year: 1973, last_year: 2019}
    expect:
      rows:
        - {country_code: "0003", hts: "10", value_usd: 75, set_aside_as: null}
        - {country_code: "4280", hts: "10", value_usd: 25, set_aside_as: null}
        - {country_code: "4120", hts: "10", value_usd: 50, set_aside_as: null}
        - {country_code: "0003", hts: "20", value_usd: 0, set_aside_as: counted_in_members}
        - {country_code: "4280", hts: "20", value_usd: 7, set_aside_as: null}
        - {country_code: "0020", hts: "10", value_usd: 900, set_aside_as: country_group}

  - name: unlisted_hts_codes_take_after_their_nearest_kin
    model: int_trade_products_coded
    given:
      - input: ref('int_trade_lines_classified')
        rows:
          - {hts: "8471300010"}
          - {hts: "8471300099"}
          - {hts: "8471900000", naics: "334118"}
          - {hts: "9999000000"}
      - input: ref('stg_census__hts_naics')
        rows:
          - {hts: "8471300010", naics: "334111"}
          - {hts: "8471300020", naics: "334112"}
          - {hts: "8471410000", naics: "334119"}
    expect:
      rows:
        - {hts: "8471300010", naics: "334111", weight: 1, is_exact: true}
        - {hts: "8471300099", naics: "334111", weight: 0.5, is_exact: false}
        - {hts: "8471300099", naics: "334112", weight: 0.5, is_exact: false}
        - {hts: "8471900000", naics: "334118", weight: 1, is_exact: true}

  - name: naics_codes_go_to_the_commodities_that_share_most_digits
    model: int_trade_naics_allocated
    given:
      - input: ref('stg_census__naics_changes')
        rows: []
      - input: ref('int_trade_products_coded')
        rows: [{naics: "31181X"}, {naics: "336111"}, {naics: "980000"}]
      - input: ref('pooled_naics')
        rows: [{naics: "336111", pooled_naics: "33611"}]
      - input: ref('int_commodities_linked_to_naics')
        rows:
          - {commodity_code: bread, naics: "31181", is_special: false}
          - {commodity_code: cars, naics: "336111", is_special: false}
          - {commodity_code: trucks, naics: "336112", is_special: false}
          - {commodity_code: parts, naics: "3363", is_special: false}
      - input: ref('int_commodities_imported')
        rows:
          - {year: 2023, commodity_code: cars, imports_usd: 30}
          - {year: 2023, commodity_code: trucks, imports_usd: 10}
    expect:
      rows:
        - {naics: "31181X", commodity_code: bread, weight: 1, is_exact: true}
        - {naics: "336111", commodity_code: cars, weight: 0.75, is_exact: false}
        - {naics: "336111", commodity_code: trucks, weight: 0.25, is_exact: false}

  - name: partial_trade_is_a_share_of_beas_imports_capped_at_one
    model: int_trade_denominators_chosen
    overrides: {vars: {min_world_coverage: 0.9}}
    given:
      - input: ref('int_trade_lines_mapped')
        rows:
          - {trade_year: 2017, commodity_code: "315", value_usd: 20}
          - {trade_year: 2017, commodity_code: "316", value_usd: 12}
          - {trade_year: 2018, commodity_code: "315", value_usd: 95}
          - {trade_year: 2019, commodity_code: "315", value_usd: 95}
      - input: ref('int_commodities_imported')
        rows:
          - {year: 2017, commodity_code: "315", imports_usd: 90}
          - {year: 2017, commodity_code: "316", imports_usd: 10}
      - input: ref('int_tariff_years_listed')
        rows: [{year: 2017}]
      - input: ref('int_trade_gaps_listed')
        rows: [{trade_year: 2019, lacks: from China}]
    expect:
      rows:
        - {trade_year: 2017, commodity_code: "315", denominator: bea, denominator_usd: 90, is_capped: false}
        - {trade_year: 2017, commodity_code: "316", denominator: bea, denominator_usd: 12, is_capped: true}
        - {trade_year: 2018, commodity_code: "315", denominator: trade, denominator_usd: 95, is_capped: false}
        - {trade_year: 2019, commodity_code: "315", denominator: bea, denominator_usd: 95, is_capped: true}

  - name: codes_of_other_naics_editions_are_converted
    description: By shared digits, 333998 would also go to pumps.
    model: int_trade_naics_allocated
    given:
      - input: ref('int_trade_products_coded')
        rows: [{naics: "333998"}, {naics: "333911"}]
      - input: ref('stg_census__naics_changes')
        rows:
          - {old_code: "333997", year: 2022, new_code: "333998"}
          - {old_code: "333999", year: 2022, new_code: "333998"}
          - {old_code: "333911", year: 2017, new_code: "333914"}
      - input: ref('int_commodities_linked_to_naics')
        rows:
          - {commodity_code: "33399A", naics: "333997", is_special: false}
          - {commodity_code: "33399A", naics: "333999", is_special: false}
          - {commodity_code: "33399B", naics: "333996", is_special: false}
          - {commodity_code: "333914", naics: "333914", is_special: false}
          - {commodity_code: "333912", naics: "333912", is_special: false}
      - input: ref('pooled_naics')
        rows: []
      - input: ref('int_commodities_imported')
        rows: []
    expect:
      rows:
        - {naics: "333998", commodity_code: "33399A", weight: 1}
        - {naics: "333911", commodity_code: "333914", weight: 1}

  - name: a_country_that_comes_by_name_gets_its_code_if_one_fits
    model: int_trade_countries_coded
    given:
      - input: ref('stg_census__imports')
        rows:
          - {country_code: Myanmar, country: Myanmar}
          - {country_code: Congo, country: Congo}
          - {country_code: "5700", country: China}
      - input: ref('stg_census__countries')
        rows:
          - {country_code: "5460", country: Burma (Myanmar)}
          - {country_code: "7630", country: Congo (Brazzaville)}
          - {country_code: "7660", country: Congo (Kinshasa)}
      - input: ref('eu_members')
        rows: []
      - input: ref('country_aliases')
        rows: []
    expect:
      rows:
        - {country: Myanmar, country_code: "5460"}
        - {country: Congo, country_code: Congo}

  - name: only_totals_and_groups_are_set_aside_as_such
    model: int_trade_lines_classified
    given:
      - input: ref('int_trade_countries_coded')
        rows: []
      - input: ref('stg_census__imports')
        rows:
          - {country_code: "5XXX", hts: "84", value_usd: 1}
          - {country_code: World, hts: "84", value_usd: 1}
          - {country_code: "5700", hts: "-", value_usd: 1}
          - {country_code: "5700", hts: Total, value_usd: 1}
          - {country_code: CN, hts: "84", value_usd: 1}
          - {country_code: "0156", hts: "84", value_usd: 1}
          - {country_code: "5700", hts: 84O1, value_usd: 1}
          - {country_code: "5700", hts: "847130010000", value_usd: 1}
      - input: ref('eu_members')
        rows: []
    expect:
      rows:
        - {country_code: "5XXX", hts: "84", set_aside_as: country_group}
        - {country_code: World, hts: "84", set_aside_as: country_group}
        - {country_code: "5700", hts: "-", set_aside_as: product_total}
        - {country_code: "5700", hts: Total, set_aside_as: product_total}
        - {country_code: CN, hts: "84", set_aside_as: malformed_country}
        - {country_code: "0156", hts: "84", set_aside_as: malformed_country}
        - {country_code: "5700", hts: 84O1, set_aside_as: malformed_hts}
        - {country_code: "5700", hts: "847130010000", set_aside_as: malformed_hts}

  - name: a_year_without_a_chapter_or_a_large_partner_has_a_gap
    description: 2020 is whole, with Germany for the EU. 2023 has too few chapters to be judged here.
    model: int_trade_gaps_listed
    overrides: {vars: {min_world_coverage: 0.9}}
    given:
      - input: ref('int_trade_lines_classified')
        format: sql
        rows: |
          select trade_year::integer as trade_year, country_code, format('{:02d}01', n) as hts,
              null::varchar as set_aside_as
          from range(2020, 2024) as years (trade_year), range(1, 98) as chapters (n),
              unnest(['1220', '2010', '4280', '5700']) as partners (country_code)
          where n != 77 and (trade_year, n) != (2021, 30)
              and (trade_year, country_code) != (2022, '5700') and (trade_year < 2023 or n < 5)
      - input: ref('eu_members')
        rows: [{country_code: "4280"}]
    expect:
      rows:
        - {trade_year: 2021, lacks: in chapter 30}
        - {trade_year: 2022, lacks: from China}
