models:


  - name: int_pce_categories_marked_up
    data_tests:
      - sums_to_one: {arguments: {column_name: pce_weight, within: [level, year]}}



unit_tests:
  - name: retail_markup_nets_out_pay_over_materials
    description: Retailers together pay 0.5 for a dollar of materials, so a margin of 40 holds 20 of pay.
    model: int_pce_categories_marked_up
    overrides: {vars: {retail_wage_basis: materials}}
    given: &retail_inputs
      - input: ref('int_pce_bridge_combined')
        format: csv
        rows: |
          level,year,pce_line,producers_musd,transportation_musd,wholesale_musd,retail_musd,purchasers_musd
          summary,2020,1,60,0,0,40,100
          summary,2020,2,-20,0,0,0,-20
          summary,2020,3,0,0,0,0,0
      - input: ref('int_io_industries_totaled')
        format: csv
        rows: |
          level,year,industry_code,output_musd,materials_musd,compensation_musd
          summary,2020,441,200,10,20
          summary,2020,445,300,90,30
          summary,2020,325,900,500,1
      - input: ref('margin_industries')
        rows:
          - {margin: retail, code_prefix: "44"}
    expect:
      rows:
        - {pce_line: 1, margin_pay_musd: 20, retail_markup: 1.25, pce_weight: 1.25}
        - {pce_line: 2, margin_pay_musd: 0, retail_markup: 1, pce_weight: -0.25}

  - name: retail_markup_nets_out_pay_over_output
    model: int_pce_categories_marked_up
    overrides: {vars: {retail_wage_basis: output}}
    given: *retail_inputs
    expect:
      rows:
        - {pce_line: 1, margin_pay_musd: 4, retail_markup: 1.5625}
        - {pce_line: 2, margin_pay_musd: 0, retail_markup: 1}
