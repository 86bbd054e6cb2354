unit_tests:
  - name: a_unit_is_read_without_case_spaces_or_a_period
    model: stg_prodcom__production
    given:
      - input: ref('raw_prodcom_production')
        rows: [{unit: Kg.}, {unit: 1000 p/st}]
    expect:
      rows: [{unit: kg}, {unit: 1000p/st}]
