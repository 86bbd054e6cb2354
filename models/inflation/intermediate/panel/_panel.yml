models:
  - name: int_industries_listed
    description: One row per detail industry, with its output and costs in the input-output year.
  - name: int_qcew_rows_judged
    description: One row per row of QCEW, with the first rule that drops it.
  - name: int_qcew_measures_stacked
    description: One row per private six-digit code, year and measure.
  - name: int_naics_links_sized
    description: One row per revision, measure and link to a code of 2017.
  - name: int_qcew_allocated
    description: One row per year, code, measure and part of it that goes to a BEA industry, or to none.
  - name: int_industry_outputs_matched
    description: One row per industry and year, with gross output and its log price.
  - name: int_producer_prices_matched
    description: One row per industry and year with a change in producer prices.
  - name: int_industry_years_joined
    description: One row per industry and year of QCEW.
    data_tests:
      - unique_key: {arguments: {columns: [industry_code, year]}}
  - name: int_industry_growth_measured
    description: One row per industry and year, in changes of logs, with gaps filled.
  - name: int_industry_output_lines_chosen
    description: One row per industry, year and line of gross output that makes it up.
