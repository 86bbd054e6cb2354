models:
  - name: inflation_decomposition
    description: >
      Consumer price inflation split by equation 26, in which margins are a residual. One row per
      year. Points are 100 times the change in logs. `inflation_accounts` has observed margins. Its
      rows add up over years with no filter.
    config:
      meta:
        needs: QCEW and gross output for two years running
    data_tests:
      - unique_key: {arguments: {columns: [year]}}
    columns:
      - &year
        name: year
        data_type: integer
        description: Calendar year.
      - &margins_pp
        name: margins_pp
        data_type: double
        description: From prices over variable costs.
      - &unit_labor_costs_pp
        name: unit_labor_costs_pp
        data_type: double
        description: From wages less labor productivity.
      - &imports_pp
        name: imports_pp
        data_type: double
        description: From the prices of imported inputs.
      - &total_pp
        name: total_pp
        data_type: double
        description: Domestic output prices, at fixed weights of consumer spending.
      - name: official_pce_pp
        data_type: double
        description: The change in the year's mean PCE price index.
      - name: gap_pp
        data_type: double
        description: The official figure less the total.
      - name: imported_goods_pp
        data_type: double
        description: The part of that gap from pricing consumers' imports as if they were made at home.

  - name: inflation_paths
    description: >
      The decomposition in each of its forms. One row per form and year. Before summing, filter to
      one value each of `method`, `is_detrended` and `is_cumulative`. Cumulative rows do not add up
      over years.
    config:
      meta:
        needs: QCEW and gross output for two years running
    data_tests:
      - unique_key: {arguments: {columns: [method, is_detrended, is_cumulative, year]}}
    columns:
      - &method
        name: method
        data_type: varchar
        description: "`propagated`, equation 26; `single_pass`, before the Leontief inverse; or `by_cause`, our own, in which a shock keeps the substitution that it causes."
      - &is_detrended
        name: is_detrended
        data_type: boolean
        description: Net of the mean of the years of trend.
      - &is_cumulative
        name: is_cumulative
        data_type: boolean
        description: Summed over the years since the base year.
      - *year
      - *margins_pp
      - *unit_labor_costs_pp
      - *imports_pp
      - &domestic_inputs_pp
        name: domestic_inputs_pp
        data_type: double
        description: From other industries' prices. Zero except in a single pass.
      - name: total_pp
        data_type: double
        description: The sum of the four.

  - name: inflation_by_industry
    description: >
      `inflation_paths` by the industry in which the cost arose. One row per form, year and
      industry. Before summing, filter to one value each of `method`, `is_detrended` and
      `is_cumulative`. Cumulative rows do not add up over years.
    config:
      meta:
        needs: QCEW and gross output for two years running
    data_tests:
      - unique_key: {arguments: {columns: [method, is_detrended, is_cumulative, year, industry_code]}}
    columns:
      - *method
      - *is_detrended
      - *is_cumulative
      - *year
      - &industry_code
        name: industry_code
        data_type: varchar
        description: BEA's detail code.
      - *margins_pp
      - *unit_labor_costs_pp
      - *imports_pp
      - *domestic_inputs_pp
      - name: total_pp
        data_type: double
        description: The sum of the four.

  - name: industry_margins
    description: >
      Each industry's own price change and its four parts (equations 22 and 24), as 100 times the
      change in logs. One row per industry and year. Do not sum its rows.
    config:
      meta:
        needs: QCEW and gross output for two years running
    data_tests:
      - unique_key: {arguments: {columns: [industry_code, year]}}
    columns:
      - *industry_code
      - *year
      - name: pce_weight
        data_type: double
        description: Its fraction of consumer spending.
      - name: domar_weight
        data_type: double
        description: Kappa, its weight in consumer prices through all of its buyers.
      - name: price_pct
        data_type: double
        description: The change in its output price.
      - name: margins_pct
        data_type: double
        description: The margin residual.
      - name: unit_labor_costs_pct
        data_type: double
        description: Wages, weighted, less productivity.
      - name: imports_pct
        data_type: double
        description: Imported inputs.
      - name: domestic_inputs_pct
        data_type: double
        description: Domestic inputs.

  - name: inflation_sensitivity
    description: >
      The decomposition under other assumptions. One row per elasticity, weight and year. Before
      summing, filter to one value each of `rho` and `weight`.
    config:
      meta:
        needs: QCEW and gross output for two years running
    data_tests:
      - unique_key: {arguments: {columns: [rho, weight, year]}}
    columns:
      - name: rho
        data_type: double
        description: The elasticity between labor and materials.
      - name: weight
        data_type: varchar
        description: "On wages: as `printed` in equation 23, or the `labor_share` of variable cost."
      - *year
      - name: is_baseline
        data_type: boolean
        description: These are the settings of `inflation_decomposition`.
      - *margins_pp
      - *unit_labor_costs_pp
      - *imports_pp
      - *total_pp

  - name: network_exposure
    description: >
      Exposure to suppliers whose employment collapsed, by our own definition. One row per industry
      and depth. Do not sum its rows. To compare like with like, filter on `depth`.
    config:
      meta:
        needs: QCEW and gross output for the base year and the years after it
    data_tests:
      - unique_key: {arguments: {columns: [industry_code, depth]}}
    columns:
      - *industry_code
      - name: depth
        data_type: integer
        description: Steps up the supply chain, from 1 to 5. At 0 is the industry's own collapse.
      - name: exposure
        data_type: double
        description: Purchases from such suppliers per dollar of output, times their fall in log employment.
      - name: exposure_by_share
        data_type: double
        description: The same with suppliers weighted by their shares of the buyer's inputs. We found this variant by search.

  - name: exposure_regressions
    description: >
      The regressions of Tables 13 and 14. One row for each. Do not sum its rows. To compare like
      with like, filter on `outcome` and `prices`.
    config:
      meta:
        needs: QCEW and gross output for the base year and the years after it
    data_tests:
      - unique_key: {arguments: {columns: [outcome, prices, span, regressor]}}
    columns:
      - name: outcome
        data_type: varchar
        description: By summary industry, `sector_inflation` or `dispersion`. By detail industry, weighted by output and with summary effects, `inflation` or `margin`. All are in logs.
      - &prices
        name: prices
        data_type: varchar
        description: "`ppi`, `output` deflators, or `output_in_ppi_sectors`."
      - &span
        name: span
        data_type: varchar
        description: First and last year of the change. As in Table 14, `2021-2022` and `2022-2023` are instead the growth in both of those years.
      - name: regressor
        data_type: varchar
        description: "`employment_growth` in the year after the base, exposure `z1` to `z5`, or the variant `z3_by_share`."
      - name: estimate
        data_type: double
        description: The slope.
      - name: std_error
        data_type: double
        description: Robust to heteroskedasticity, but classical for `z3_by_share`.
      - name: ci_low
        data_type: double
        description: Lower end of the 95% interval.
      - name: ci_high
        data_type: double
        description: Upper end of the 95% interval.
      - name: r_squared
        data_type: double
        description: Including the effects.
      - name: n_obs
        data_type: bigint
        description: Industries.
      - name: t_statistic
        data_type: double
        description: The slope over its error.

  - name: price_dispersion
    description: >
      The spread of price changes within summary industries that have two or more. One row per
      measure of price and summary industry. Do not sum its rows. To compare like with like, filter
      on `prices`.
    config:
      meta:
        needs: QCEW and gross output for the base year and the years after it
    data_tests:
      - unique_key: {arguments: {columns: [prices, summary_code]}}
    columns:
      - *prices
      - *span
      - name: summary_code
        data_type: varchar
        description: BEA's summary code.
      - name: dispersion
        data_type: double
        description: The root mean square, by output, of log price changes above the sector's mean.
      - name: exposure
        data_type: double
        description: The sector's mean Z_3.

  - name: inflation_accounts
    description: >
      Consumer price inflation split with margins as the Use tables record them. One row per year.
      This split is our own, and is the one to quote. Its rows add up over years with no filter.
    config:
      meta:
        needs: QCEW, gross output and the summary Use table for two years running
    data_tests:
      - unique_key: {arguments: {columns: [year]}}
    columns:
      - *year
      - name: margins_pp
        data_type: double
        description: From output over compensation and intermediates.
      - name: labor_pp
        data_type: double
        description: From compensation per unit of real output.
      - *imports_pp
      - name: remainder_pp
        data_type: double
        description: What those leave of the total, which is mainly materials per unit of output.
      - *total_pp
      - name: margins_with_taxes_pp
        data_type: double
        description: Margins again, with output net of production taxes and with subsidies. It is not a part of the total.

  - name: inflation_accounts_by_industry
    description: >
      Each industry's part of `inflation_accounts`. One row per year and industry. A year's rows
      add up to that table's with no filter.
    config:
      meta:
        needs: QCEW, gross output and the summary Use table for two years running
    data_tests:
      - unique_key: {arguments: {columns: [year, industry_code]}}
    columns:
      - *year
      - name: industry_code
        data_type: varchar
        description: BEA's detail code.
      - name: margins_pp
        data_type: double
        description: From output over compensation and intermediates, which is that of its summary industry.
      - name: labor_pp
        data_type: double
        description: From compensation per unit of real output.
      - *imports_pp
      - name: remainder_pp
        data_type: double
        description: What those leave of the total, which is mainly materials per unit of output.
      - name: total_pp
        data_type: double
        description: From the rise in its price, less what it passed on from domestic suppliers.
