models:
  - name: industry_panel
    description: >
      One row per BEA detail industry and year of QCEW. Labor is private, and on NAICS 2017
      throughout. It is null where a cell is suppressed or the industry has no code. Before summing,
      filter to one value of `year`.
    data_tests:
      - unique_key: {arguments: {columns: [industry_code, year]}}
    columns:
      - &industry_code
        name: industry_code
        data_type: varchar
        description: BEA's detail code.
      - &year
        name: year
        data_type: integer
        description: Calendar year.
      - &industry_name
        name: industry_name
        data_type: varchar
        description: BEA's name.
      - name: summary_code
        data_type: varchar
        description: The summary industry that holds it.
      - name: gross_output_musd
        data_type: double
        description: Millions of current dollars.
      - name: price_index
        data_type: double
        description: BEA's price index of gross output.
      - name: real_output_musd
        data_type: double
        description: Millions of dollars of the index's base year.
      - name: producer_price_change_pct
        data_type: double
        description: 100 times the change in the log of its six-digit PPIs, weighted by pay.
      - &employment
        name: employment
        data_type: double
        description: Mean over the year.
      - &pay_usd
        name: pay_usd
        data_type: double
        description: Total wages.
      - name: establishments
        data_type: double
        description: Mean over the year.
      - name: wage_usd
        data_type: double
        description: Pay per worker.
      - name: productivity_usd
        data_type: double
        description: Real output per worker.
      - &labor_basis
        name: labor_basis
        data_type: varchar
        description: "`own` NAICS codes; `shared` with other industries, in fixed parts; or `not covered`, where QCEW is too partial to use."

  - name: industry_coverage
    description: >
      One row per industry, saying what its results rest on. Do not sum its rows.
    data_tests:
      - unique_key: {arguments: {columns: [industry_code]}}
    columns:
      - *industry_code
      - *industry_name
      - name: pce_weight
        data_type: double
        description: Its fraction of consumer spending.
      - name: output_basis
        data_type: varchar
        description: Gross output is its own (`detail`), its group's (`summary`), or absent (`none`).
      - *labor_basis
      - name: pay_coverage
        data_type: double
        description: QCEW's pay over BEA's compensation, which includes benefits.
      - name: is_split_by_revision
        data_type: boolean
        description: A code of another NAICS revision is shared between it and another code.
      - name: years_of_imputed_labor
        data_type: bigint
        description: Years in which it takes the mean growth of wages and productivity.
      - name: years_of_imputed_price
        data_type: bigint
        description: Years in which it takes the mean growth of prices.
      - name: producer_price_coverage
        data_type: double
        description: Fraction of its pay in codes that have a PPI.

  - name: qcew_reconciliation
    description: >
      Where QCEW's private six-digit totals went. One row per year and destination. Before summing,
      filter to one value of `year`.
    data_tests:
      - unique_key: {arguments: {columns: [year, destination]}}
    columns:
      - *year
      - name: destination
        data_type: varchar
        description: "`in the panel`, `no BEA industry`, or `beside a suppressed cell` of the same industry."
      - *employment
      - *pay_usd
      - name: naics_codes
        data_type: varchar
        description: The codes that are not in the panel.

  - name: retail_margins
    description: >
      Margins from the Quarterly Financial Report (Figures 14 and 15). One row per group and year
      with four quarters. Do not sum its rows.
    data_tests:
      - unique_key: {arguments: {columns: [category, year]}}
    columns:
      - name: category
        data_type: varchar
        description: A QFR group; `retail`; or `rest`, the other groups less petroleum and primary metals.
      - *year
      - name: sales_musd
        data_type: double
        description: Net sales, in millions of dollars.
      - name: operating_costs_musd
        data_type: double
        description: Operating costs other than depreciation.
      - name: depreciation_musd
        data_type: double
        description: Depreciation, depletion and amortization.
      - name: operating_margin_pct
        data_type: double
        description: Sales over operating costs, less one.
      - name: gross_margin_pct
        data_type: double
        description: The same, with depreciation among the costs.

  - name: profit_shares
    description: >
      Shares of gross output, from the Use table before redefinitions (Table 15 is industry 4A0).
      One row per summary industry and year. Before summing, filter to one value of `year`.
    data_tests:
      - unique_key: {arguments: {columns: [summary_code, year]}}
    columns:
      - name: summary_code
        data_type: varchar
        description: BEA's summary code.
      - *year
      - *industry_name
      - name: output_musd
        data_type: double
        description: Millions of current dollars.
      - name: profit_pct
        data_type: double
        description: Gross operating surplus.
      - name: compensation_pct
        data_type: double
        description: Compensation of employees.
      - name: intermediates_pct
        data_type: double
        description: Intermediate inputs.
      - name: trend_profit_pct
        data_type: double
        description: The straight line through the profit shares up to the base year.
      - name: trend_pp_a_year
        data_type: double
        description: Its slope.
