unit_tests:
  - name: a_list_that_lacks_one_of_its_files_is_left_out
    model: int_product_lists_assembled
    given:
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
