models:
  - name: pricing_equations
    description: >
      The dynamic pricing equation, which is our derivation from the paper's appendix. One row per
      specification, sector and parameter. Do not sum its rows. To compare like with like, filter on
      `specification`.
    config:
      meta:
        disclosure: reviewed
        needs: enough firms with unbroken prices and costs
    data_tests:
      - unique_key: {arguments: {columns: [specification, sector, parameter]}}
    columns:
      - name: specification
        data_type: varchar
        description: A row of `seeds/pricing_specifications.csv`.
      - name: sector
        data_type: varchar
        description: A sector, or `all`.
      - name: parameter
        data_type: varchar
        description: "`calvo_theta`, `calvo_theta_per_quarter`, `complementarity_omega`, `nkpc_slope`, `nkpc_slope_per_quarter` or `cost_persistence`; or a check, `effective_clusters`, `first_stage_f_price`, `first_stage_f_cost`, `first_stage_f_competitors`, `hansen_j` or `hansen_p`."
      - &estimate
        name: estimate
        data_type: double
        description: The point estimate.
      - &std_error
        name: std_error
        data_type: double
        description: Clustered by industry. Null for a check, and with weak instruments.
      - &ci_low
        name: ci_low
        data_type: double
        description: Lower end of the 95% interval.
      - &ci_high
        name: ci_high
        data_type: double
        description: Upper end of the 95% interval.
      - &n_obs
        name: n_obs
        data_type: bigint
        description: Firm-industry-quarters.
      - &n_firms
        name: n_firms
        data_type: bigint
        description: Different firms.
      - name: n_industries
        data_type: bigint
        description: Different industries, which are the clusters.
      - name: robust_low
        data_type: double
        description: The same as `ci_low` if the instruments are weak, and otherwise null.
      - name: robust_high
        data_type: double
        description: The same for `ci_high`.
      - name: is_demonstration
        data_type: boolean
        description: The data are the NBER-CES industries, and no firms.
      - &is_weak
        name: is_weak
        data_type: boolean
        description: The instruments are weak, so the interval is one that allows for that. It can be infinite, or null if its test accepts no value.
      - &is_comparison
        name: is_comparison
        data_type: boolean
        description: The estimator is known to be biased. It is for comparison only.
      - &sector_name
        name: sector_name
        data_type: varchar
        description: The sector in words, or the label that your panel gives it.

  - name: output_based_slope
    description: >
      The slope of the Phillips curve in output, by our own instrument. One row per parameter. Do
      not sum its rows.
    config:
      meta:
        disclosure: reviewed
        needs: a demand_shock column, or monetary shocks in macro/
    data_tests:
      - unique_key: {arguments: {columns: [parameter]}}
    columns:
      - name: parameter
        data_type: varchar
        description: "`cost_output_elasticity`, or `nkpc_slope`, which is that times the cost-based slope."
      - *estimate
      - *std_error
      - *ci_low
      - *ci_high
      - name: first_stage_f
        data_type: double
        description: Strength of the demand instrument, clustered by industry.
      - *n_obs
      - *n_firms
      - *is_weak

  - name: inflation_fit
    description: >
      Inflation in the selected firms' prices, and what the baseline slope makes of their costs. One
      row per quarter. Changes are 100 times the change in logs. Do not sum its rows.
    config:
      meta:
        disclosure: reviewed
        needs: a positive baseline slope
    data_tests:
      - unique_key: {arguments: {columns: [quarter]}}
    columns:
      - &quarter
        name: quarter
        data_type: date
        description: Its first day.
      - name: cost_growth_pct
        data_type: double
        description: Growth of nominal marginal cost on the quarter before.
      - name: actual_pct
        data_type: double
        description: Inflation on the quarter before.
      - name: implied_pct
        data_type: double
        description: The model's, given last quarter's actual prices. Its mean is set to the actual one.
      - name: actual_yearly_pct
        data_type: double
        description: The sum over four quarters.
      - name: implied_yearly_pct
        data_type: double
        description: The same for the model.
      - *n_firms

  - name: producer_price_indexes
    description: >
      Törnqvist indexes of domestic producers' prices at home (section OA.2.2). One row per level,
      code and quarter. Do not sum its rows. To compare like with like, filter on `level`.
    config:
      meta:
        disclosure: reviewed
        needs: production records of enough firms
    data_tests:
      - unique_key: {arguments: {columns: [level, code, quarter]}}
    columns:
      - name: level
        data_type: varchar
        description: "`industry`, `sector` or `manufacturing`."
      - name: code
        data_type: varchar
        description: The NACE class or the sector, or `all`. A star marks an old class with no single successor.
      - *quarter
      - name: base_quarter
        data_type: date
        description: Where the index is one. It starts again after a quarter that is withheld or has no price change.
      - name: price_index
        data_type: double
        description: Prices over those of the base quarter.
      - name: change_pct
        data_type: double
        description: 100 times the change in its log. Null where it starts.
      - *n_firms

  - name: production_functions
    description: >
      Mean output elasticities and returns to scale (Table OA.2). One row per sector and form. Do
      not sum its rows. To compare like with like, filter on `form`.
    config:
      meta:
        disclosure: reviewed
        needs: yearly output and inputs of enough firms
    data_tests:
      - unique_key: {arguments: {columns: [sector, form]}}
    columns:
      - name: sector
        data_type: varchar
        description: A sector, or `all`, the unweighted mean of the sectors.
      - name: form
        data_type: varchar
        description: The estimator. docs/methods/phillips-production.md lists them.
      - name: labor_elasticity
        data_type: double
        description: Of output to labor.
      - name: materials_elasticity
        data_type: double
        description: Of output to intermediate inputs.
      - name: capital_elasticity
        data_type: double
        description: Of output to capital.
      - name: first_stage_squares
        data_type: double
        description: Sum of squared residuals of the materials share.
      - name: starts_at_optimum
        data_type: integer
        description: Of 24 starts, those that reached the best fit.
      - name: n_obs
        data_type: bigint
        description: Firm-years.
      - *n_firms
      - name: short_run_returns
        data_type: double
        description: Labor plus materials.
      - name: long_run_returns
        data_type: double
        description: Capital too.
      - name: doubt
        data_type: varchar
        description: Why the row should not be quoted.
      - *is_comparison
      - *sector_name

  - name: capacity_regressions
    description: >
      The regressions that impute capacity utilization, as a fraction (section OA.3). One row per
      model and regressor. Do not sum its rows. To compare like with like, filter on `model`.
    config:
      meta:
        disclosure: reviewed
        needs: a capacity survey of enough firms
    data_tests:
      - unique_key: {arguments: {columns: [model, regressor]}}
    columns:
      - name: model
        data_type: varchar
        description: "`surveyed_firm`, with firm and industry-by-quarter effects, or `other_firm`, with industry-by-season effects."
      - name: regressor
        data_type: varchar
        description: A ratio of accounts, log investment, a growth in logs, or age in years.
      - name: estimate
        data_type: double
        description: The coefficient. Null if the effects leave the regressor nothing to explain.
      - name: std_error
        data_type: double
        description: Clustered by firm.
      - *ci_low
      - *ci_high
      - name: n_obs
        data_type: bigint
        description: Firm-quarters in the survey.
      - *n_firms

  - name: productivity_responses
    description: >
      Local projections of aggregate TFPQ (Figure OA.1). One row per measure, shock and horizon. Do
      not sum its rows. To compare like with like, filter on `measure`.
    config:
      meta:
        disclosure: reviewed
        needs: quarterly TFPQ, and oil or monetary shocks in macro/
    data_tests:
      - unique_key: {arguments: {columns: [measure, shock_name, horizon]}}
    columns:
      - name: measure
        data_type: varchar
        description: "`tfpq`, `purified_capital` or `purified_capital_labor`."
      - name: shock_name
        data_type: varchar
        description: "`oil`, per standard deviation of its quarterly sum, or `money`, per percentage point."
      - name: horizon
        data_type: integer
        description: Quarters, from 0, which is the quarter after the shock.
      - name: estimate
        data_type: double
        description: The response, in percent.
      - name: std_error
        data_type: double
        description: Newey-West, with four lags.
      - *ci_low
      - *ci_high
      - name: n_obs
        data_type: bigint
        description: Quarters.
      - name: n_firms
        data_type: bigint
        description: The most firms in any quarter.

  - name: production_elasticities
    description: >
      Mean elasticities, returns to scale and markups, with their errors. One row per sector, form
      and parameter. Do not sum its rows. To compare like with like, filter on `form`.
    config:
      meta:
        disclosure: reviewed
        needs: yearly output and inputs of enough firms
    data_tests:
      - unique_key: {arguments: {columns: [sector, form, parameter]}}
    columns:
      - name: sector
        data_type: varchar
        description: A sector, or `all`, the unweighted mean of the sectors.
      - name: form
        data_type: varchar
        description: The estimator.
      - name: parameter
        data_type: varchar
        description: An input's elasticity, the returns to scale, or `median_markup`.
      - *estimate
      - name: std_error
        data_type: double
        description: From a bootstrap over firms.
      - *ci_low
      - *ci_high
      - name: n_obs
        data_type: bigint
        description: Firm-years.
      - *n_firms
      - name: doubt
        data_type: varchar
        description: Why the row should not be quoted.
      - name: is_demonstration
        data_type: boolean
        description: The data are the NBER-CES industries, and no firms.
      - *is_comparison
      - name: is_in_range
        data_type: boolean
        description: The form's elasticities are within 0 to 1 and its returns within 0 to 2. For `all`, in every sector.
      - name: failed_share
        data_type: double
        description: The fraction of the bootstrap's draws that gave no estimate. For `all`, the most in any sector.
      - *sector_name
