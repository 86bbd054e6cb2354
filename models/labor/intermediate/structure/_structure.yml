models:
  - name: int_tax_filers_logged
    description: One row per filer and year, with the first rule that keeps it from the tax function.

  - name: int_tax_incomes_binned
    description: One row per tenth of log gross income, and one for each rule that drops filers.

  - name: int_tax_function_fitted
    description: One row, fitted or from the settings.

  - name: int_labor_markets_parameterized
    description: One row per market, with the parameters that the equilibrium uses.

  - name: int_labor_firms_placed
    description: One row per period and firm of the connected set that has a market.

  - name: int_labor_markets_profiled
    description: One row per period and market, with its distribution of pay.

  - name: int_labor_firms_parameterized
    description: One row per period and firm in the equilibrium.
    data_tests:
      - unique_key: {arguments: {columns: [period, firm_id]}}

  - name: int_labor_staffs_mixed
    description: One row per period, type of market, class of firm and bin of worker quality.

  - name: int_labor_economies_counted
    description: One row per period whose equilibrium may be published.

unit_tests:
  - name: a_broad_market_out_of_range_takes_the_pooled_parameters
    model: int_labor_markets_parameterized
    given:
      - input: ref('int_labor_markets_summed')
        format: csv
        rows: |
          market,broad_market
          a,sound
          b,odd
          c,no stayers
      - input: ref('int_tax_function_fitted')
        rows: [{progressivity: 0.9, tax_scale: 2}]
      - input: ref('est_labor_rents')
        format: csv
        rows: |
          broad_market,parameter,estimate,out_of_range
          sound,taste_rho,0.5,
          odd,taste_rho,1.2,rho is not between 0 and 1
          pooled,taste_rho,0.7,
    expect:
      format: csv
      rows: |
        market,is_pooled,taste_rho
        a,false,0.5
        b,true,0.7
        c,true,0.7
