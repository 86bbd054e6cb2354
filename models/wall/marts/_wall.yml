models:
  - name: wall_experiments
    description: >
      One row per experiment and year, in log points since the base year, less trend (Table 12). Our
      reconstruction of the capacity wall. Do not sum its rows. To compare like with like, filter on
      `experiment`.
    config:
      meta:
        needs: the inflation subject's panel, from the years of trend through the year after the base
    data_tests:
      - unique_key: {arguments: {columns: [experiment, year]}}
    columns:
      - &experiment
        name: experiment
        data_type: varchar
        description: Such as `baseline` or `no_covid`. `wall_settings` says what each changes.
      - &year
        name: year
        data_type: integer
        description: Calendar year.
      - name: inflation_pp
        data_type: double
        description: Prices of the model's units, at their shares of consumer spending.
      - name: wall_contribution_pp
        data_type: double
        description: That, less the same with the model solved again without a wall.
      - name: data_inflation_pp
        data_type: double
        description: The same prices in the data.
      - name: output_pp
        data_type: double
        description: Total real gross output.
      - name: employment_pp
        data_type: double
        description: Total employment, weighted by pay.
      - &max_residual
        name: max_residual
        data_type: double
        description: The largest error in any equation of the solutions behind the row.

  - name: wall_channels
    description: >
      One row per decomposed experiment and year (Table 11). A channel's part is inflation less the
      same with the model solved again without it, in log points. Our reconstruction of the capacity
      wall. Do not sum its rows. To compare like with like, filter on `experiment`.
    config:
      meta:
        needs: the inflation subject's panel, from the years of trend through the year after the base
    data_tests:
      - unique_key: {arguments: {columns: [experiment, year]}}
    columns:
      - *experiment
      - *year
      - name: model_pp
        data_type: double
        description: Inflation since the base year, less trend.
      - name: wall_pp
        data_type: double
        description: The hiring wall.
      - name: markups_pp
        data_type: double
        description: Markup wedges.
      - name: exogenous_prices_pp
        data_type: double
        description: The prices of energy, real estate and finance.
      - name: real_estate_pp
        data_type: double
        description: That of real estate alone.
      - name: imports_pp
        data_type: double
        description: Import prices.
      - name: rest_pp
        data_type: double
        description: "What the wall, markups and exogenous prices leave: productivity, imports, government prices and interactions."
      - *max_residual

  - name: wall_fit
    description: >
      One row per experiment, unit and year, beside the data, in log points since the base year,
      less trend. Our reconstruction of the capacity wall. Do not sum its rows. To compare like with
      like, filter on `experiment`.
    config:
      meta:
        needs: the inflation subject's panel, from the years of trend through the year after the base
    data_tests:
      - unique_key: {arguments: {columns: [experiment, unit, year]}}
    columns:
      - *experiment
      - name: unit
        data_type: varchar
        description: Chain and tier, such as `1h`.
      - &chain
        name: chain
        data_type: integer
        description: 1 trade, transport and telecommunications; 2 food and nondurables; 3 durables and construction; 4 services.
      - name: tier
        data_type: varchar
        description: "`h` faces consumers, `m` is in the middle and `l` is upstream."
      - *year
      - name: price_pp
        data_type: double
        description: Output price.
      - name: data_price_pp
        data_type: double
        description: The same in the data.
      - name: output_pp
        data_type: double
        description: Real gross output.
      - name: data_output_pp
        data_type: double
        description: The same in the data.
      - name: employment_pp
        data_type: double
        description: Employment.
      - name: data_employment_pp
        data_type: double
        description: The same in the data.
      - name: labor_productivity_pp
        data_type: double
        description: Output per worker.
      - name: data_labor_productivity_pp
        data_type: double
        description: The same in the data.
      - name: wall_pct
        data_type: double
        description: The premium on labor, in percent.
      - name: gamma
        data_type: double
        description: The wall's intensity.
      - name: productivity_shock_pp
        data_type: double
        description: Calibrated total productivity.
      - name: demand_shock_pp
        data_type: double
        description: Calibrated shift in final demand.
      - name: wedge_pp
        data_type: double
        description: Calibrated wedge on labor in the first year.
      - name: markup_pp
        data_type: double
        description: Markup wedge.

  - name: wall_price_gaps
    description: >
      One row per experiment, chain and year, with the price of tier l less that of tier h, in log
      points (Figure 13). Our reconstruction of the capacity wall. Do not sum its rows. To compare
      like with like, filter on `experiment`.
    config:
      meta:
        needs: the inflation subject's panel, from the years of trend through the year after the base
    data_tests:
      - unique_key: {arguments: {columns: [experiment, chain, year]}}
    columns:
      - *experiment
      - *chain
      - *year
      - name: gap_pp
        data_type: double
        description: In the model.
      - name: data_gap_pp
        data_type: double
        description: In the data.

  - name: wall_wages
    description: >
      One row per experiment and year, in log points since the base year, less trend (Figure 12).
      Our reconstruction of the capacity wall. Do not sum its rows. To compare like with like,
      filter on `experiment`.
    config:
      meta:
        needs: the inflation subject's panel, from the years of trend through the year after the base
    data_tests:
      - unique_key: {arguments: {columns: [experiment, year]}}
    columns:
      - *experiment
      - *year
      - name: measured_wage_pp
        data_type: double
        description: The model's wage, with the part of the wall that leaks into it.
      - name: labor_cost_pp
        data_type: double
        description: The model's cost of labor, with all of the wall.
      - name: qcew_wage_pp
        data_type: double
        description: Pay per worker in QCEW.
      - name: eci_pp
        data_type: double
        description: The Employment Cost Index, if it is given.

  - name: wall_tiers
    description: >
      One row per detail industry, with its place in the capacity wall's model. The rule is our own.
      Do not sum its rows.
    config:
      meta:
        needs: the inflation subject's panel, from the years of trend through the year after the base
    data_tests:
      - unique_key: {arguments: {columns: [industry_code]}}
    columns:
      - name: industry_code
        data_type: varchar
        description: BEA's code.
      - name: industry_name
        data_type: varchar
        description: BEA's name.
      - name: unit
        data_type: varchar
        description: A chain and tier, or a block whose price is exogenous.
      - name: is_overridden
        data_type: boolean
        description: Whether `wall/tiers` set it.
      - name: upstreamness
        data_type: double
        description: Mean steps from final use; 1 if all output is final.
      - name: pce_weight
        data_type: double
        description: Its share of consumer spending.
      - name: output_musd
        data_type: double
        description: Gross output in the input-output year, in millions of dollars.
      - name: unit_by_destination
        data_type: varchar
        description: Its unit in an experiment that sets `chains_by_destination`.

  - name: wall_settings
    description: >
      One row per experiment and parameter. Do not sum its rows. To compare like with like, filter
      on `experiment`.
    config:
      meta:
        needs: the inflation subject's panel, from the years of trend through the year after the base
    data_tests:
      - unique_key: {arguments: {columns: [experiment, parameter]}}
    columns:
      - *experiment
      - name: parameter
        data_type: varchar
        description: Its name in `wall/experiments`.
      - name: value
        data_type: double
        description: Its value.
      - name: is_changed
        data_type: boolean
        description: Whether it differs from the default.
      - name: meaning
        data_type: varchar
        description: What it is.

  - name: wall_checks
    description: >
      One row per property that the appendix states of its model, with whether our reconstruction
      has it on the data at hand. Do not sum its rows.
    config:
      meta:
        needs: the inflation subject's panel, from the years of trend through the year after the base
    data_tests:
      - unique_key: {arguments: {columns: [property]}}
    columns:
      - name: section
        data_type: varchar
        description: Of the appendix.
      - name: property
        data_type: varchar
        description: What it states, in our words.
      - name: ours
        data_type: double
        description: The difference or ratio that tests it. The seed `wall_properties` defines each.
      - name: lowest
        data_type: double
        description: The least that passes. Null if there is no bound.
      - name: highest
        data_type: double
        description: The most that passes.
      - name: has_passed
        data_type: boolean
        description: Null if the data do not reach the year, or lack the series.
