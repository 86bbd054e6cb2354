models:






  - name: int_io_codes_grouped
    data_tests:
      - unique_key: {arguments: {columns: [kind, code]}}

  - name: int_io_blocks_shared
    data_tests:
      - sums_to_one:
          arguments: {column_name: share, within: [flow, block_row, block_column, benchmark_year]}




  - name: int_io_commodities_totaled
    data_tests:
      - unique_key: {arguments: {columns: [level, year, commodity_code]}}

  - name: int_io_industries_totaled
    data_tests:
      - unique_key: {arguments: {columns: [level, year, industry_code]}}


  - name: int_io_make_normalized
    data_tests:
      - sums_to_one:
          arguments: {column_name: market_share, within: [level, year, commodity_code]}

  - name: int_pce_bridge_combined
    data_tests:
      - unique_key: {arguments: {columns: [level, year, pce_line, commodity_code]}}
