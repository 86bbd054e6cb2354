unit_tests:
  - name: a_list_that_lacks_one_of_its_files_is_left_out
    model: int_product_lists_assembled
    given:
      - input: ref('hts_codes')
        rows: []
      - input: ref('stg_policy__product_lists')
        rows: [{tracker_file: annex, hts: "7208"}]
      - input: ref('product_list_sources')
        rows:
          - {list: steel, tracker_file: annex}
          - {list: steel, tracker_file: derivatives}
          - {list: metals, tracker_file: annex}
      - input: ref('product_list_headings')
        rows: []
    expect:
      rows: [{list: metals, hts: "7208"}]

  - name: a_listed_code_is_a_prefix_only_if_it_cannot_have_lost_a_zero
    description: A far last day is none.
    model: int_product_lists_assembled
    given:
      - input: ref('hts_codes')
        rows: [{hts: "0401"}, {hts: "4011"}, {hts: "8471"}]
      - input: ref('stg_policy__product_lists')
        rows:
          - {list: mine, hts: "0401", written_digits: "401", last_day: 2026-12-31}
          - {list: mine, hts: "0847", written_digits: "847", last_day: 9999-12-31}
      - input: ref('product_list_sources')
        rows: []
      - input: ref('product_list_headings')
        rows: []
    expect:
      rows:
        - {hts: "0401", last_day: 2026-12-31}
        - {hts: "847", last_day: null}
