models:
  - name: firm_prices
    description: The selected sample, one row per firm, industry and quarter, laid out as `price_panel`.
  - name: firm_quarters
    description: One row per firm and quarter, with its accounts, log inputs, utilization and each measure of TFPQ.
  - name: firm_technologies
    description: One row per firm, year and form of production function, with TFPQ and the elasticities.
