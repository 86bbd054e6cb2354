models:
  - name: int_io_cells_stacked
    description: One row per level, year, matrix and cell of the Use, Make and Import tables.

  - name: int_io_codes_listed
    description: One row per level, year, matrix and code that labels one of its rows or columns.

  - name: int_io_totals_compared
    description: One row per level, year, matrix and commodity or industry, with the sum of its cells beside its printed total.

  - name: int_io_years_classified
    description: One row per level and year, saying whether its tables and its bridge are published, can be interpolated, or are absent (null).

  - name: int_io_flows_published
    description: >
      One row per level, year, flow and cell that is not zero. The flows are `make`, `imported_use`,
      `domestic_use` (with value added) and the four parts of the PCE bridge.

  - name: int_pce_lines_matched
    description: One row per level and PCE line, with its latest name, its headings, and the summary line that holds it.

  - name: int_io_codes_grouped
    description: One row per kind and detail code, with its summary code and its share of that group's size.
    data_tests:
      - unique_key: {arguments: {columns: [kind, code]}}

  - name: int_io_blocks_shared
    description: >
      One row per flow, benchmark year and detail cell, with its share of its block: the detail
      cells of one summary cell. A block that is empty in every benchmark has rows with no year.
    data_tests:
      - sums_to_one:
          arguments: {column_name: share, within: [flow, block_row, block_column, benchmark_year]}

  - name: int_io_flows_interpolated
    description: One row per year between or beyond the benchmarks, flow and detail cell (Barbiero and Stein, B.3).

  - name: int_io_flows_combined
    description: Published and interpolated flows together.

  - name: int_io_outputs_totaled
    description: One row per level, year and commodity or industry, with its output (q or g).

  - name: int_io_commodities_totaled
    description: One row per level, year and commodity, with its output and what consumers buy of it (C and C*).
    data_tests:
      - unique_key: {arguments: {columns: [level, year, commodity_code]}}

  - name: int_io_industries_totaled
    description: One row per level, year and industry, with its output, materials and pay.
    data_tests:
      - unique_key: {arguments: {columns: [level, year, industry_code]}}

  - name: int_io_inputs_normalized
    description: Direct requirements (B and B*). One row per level, year, commodity and industry that buys it, in dollars for a dollar of output.

  - name: int_io_make_normalized
    description: Market shares (D). One row per level, year, commodity and industry that makes it.
    data_tests:
      - sums_to_one:
          arguments: {column_name: market_share, within: [level, year, commodity_code]}

  - name: int_pce_bridge_combined
    description: One row per level, year with input-output tables, PCE line and commodity, published or interpolated.
    data_tests:
      - unique_key: {arguments: {columns: [level, year, pce_line, commodity_code]}}

  - name: int_io_codes_named
    description: One row per level and commodity or industry, with its latest name and its groups.
  - name: int_io_notices_listed
    description: One row per way in which BEA's workbooks do not line up, short of disagreeing.
