models:
  - name: int_vat_quartered
    description: One row per firm, quarter and frequency of filing.
  - name: int_firms_placed
    description: One row per firm, with its main industry.
  - name: int_deflators_matched
    description: One row per industry and quarter, with log prices of inputs.
  - name: int_capital_accumulated
    description: One row per firm and quarter with a VAT return, with real capital at its start.
  - name: int_firm_quarters_costed
    description: One row per firm and quarter with manufacturing sales.
    data_tests:
      - unique_key: {arguments: {columns: [firm_id, t]}}
  - name: int_firm_industries_selected
    description: One row per firm, industry and quarter, with the first sample rule that drops it.
