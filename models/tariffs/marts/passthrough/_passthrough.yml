models:
  - name: tariff_passthrough
    description: >
      Equation (6) and Table 2. One row per dated scenario, markup, grouping, type of spending and
      term. Do not sum its rows. To compare like with like, filter on `scenario`, `markup` and
      `grouped_by`.
    config:
      meta:
        needs: a scenario with dates, and PCE prices from a year before its first date until after it
    data_tests:
      - unique_key: {arguments: {columns: [scenario, markup, grouped_by, pce_type, term]}}
    columns:
      - &scenario
        name: scenario
        data_type: varchar
        description: The scenario file's stem, or the name of a built-in scenario.
      - &markup
        name: markup
        data_type: varchar
        description: "What stays fixed when costs rise: `constant_dollar` or `constant_percent` profit."
      - &grouped_by
        name: grouped_by
        data_type: varchar
        description: "What a category is: a `group` of PCE lines, averaged by spending; one `line`; or a group with its lines `summed`, as the paper seems to have done."
      - &pce_type
        name: pce_type
        data_type: varchar
        description: "`goods` or `services`."
      - name: term
        data_type: varchar
        description: "`passthrough`, where 1 is the predicted effect in full, or the control `wage_growth_pct`."
      - &estimate
        name: estimate
        data_type: double
        description: The coefficient. Null if the data cannot tell it from the fixed effects.
      - &std_error
        name: std_error
        data_type: double
        description: Its standard error, clustered by category.
      - &ci_low
        name: ci_low
        data_type: double
        description: Lower end of the 95% confidence interval.
      - &ci_high
        name: ci_high
        data_type: double
        description: Upper end of the 95% confidence interval.
      - &n_obs
        name: n_obs
        data_type: bigint
        description: Category-months in the regression.
      - name: n_categories
        data_type: bigint
        description: Categories, which are the clusters.
      - name: r_squared
        data_type: double
        description: With the fixed effects.
      - name: r_squared_within
        data_type: double
        description: Within the fixed effects.

  - name: tariff_event_study
    description: >
      Equation (7) and Figure 3, on goods and services together. One row per dated scenario, markup,
      grouping, channel and month. Do not sum its rows. To compare like with like, filter on
      `scenario`, `markup` and `grouped_by`.
    config:
      meta:
        needs: a scenario with dates, and PCE prices from a year before its first date until after it
    data_tests:
      - unique_key: {arguments: {columns: [scenario, markup, grouped_by, channel, month]}}
    columns:
      - *scenario
      - *markup
      - *grouped_by
      - name: channel
        data_type: varchar
        description: "The `direct` or the `indirect` part of the predicted effect."
      - &month
        name: month
        data_type: date
        description: First day of the month.
      - name: is_base
        data_type: boolean
        description: The last month before the tariff, whose coefficient is zero by definition.
      - *estimate
      - *std_error
      - *ci_low
      - *ci_high
      - *n_obs

  - name: tariff_price_panel
    description: >
      The data of the pass-through regressions. One row per dated scenario, markup, grouping,
      category and month. Do not sum its rows. To compare like with like, filter on `scenario`,
      `markup` and `grouped_by`.
    config:
      meta:
        needs: a scenario with dates, and PCE prices from a year before its first date until after it
    data_tests:
      - unique_key: {arguments: {columns: [scenario, markup, grouped_by, category, month]}}
    columns:
      - *scenario
      - *markup
      - *grouped_by
      - &category
        name: category
        data_type: varchar
        description: Name of the group or line.
      - *month
      - *pce_type
      - name: is_post
        data_type: boolean
        description: The month of the scenario's first date, or later.
      - name: inflation_pct
        data_type: double
        description: Change in the category's price over twelve months.
      - &direct_pct
        name: direct_pct
        data_type: double
        description: Predicted rise in the category's own price through imports that consumers buy, in percent.
      - &indirect_pct
        name: indirect_pct
        data_type: double
        description: The same through imported inputs.
      - name: wage_growth_pct
        data_type: double
        description: Twelve-month change in hourly earnings, the month before. Null throughout if any row lacks it.

  - name: pce_price_matches
    description: >
      One row per grouping and category, with the price series that has its name. Do not sum its
      rows. To compare like with like, filter on `grouped_by`.
    data_tests:
      - unique_key: {arguments: {columns: [grouped_by, category]}}
    columns:
      - *grouped_by
      - *category
      - name: series_code
        data_type: varchar
        description: BEA's series. Null where none has the name.
