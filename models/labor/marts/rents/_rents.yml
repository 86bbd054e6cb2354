models:
  - name: tax_function
    description: >
      One row: net income is tax_scale times gross income to the power progressivity, in real
      dollars. Do not sum its rows.
    config:
      meta:
        disclosure: reviewed
        needs: worker-years or household incomes
    columns:
      - name: basis
        data_type: varchar
        description: Fitted on `households`, or taken from a `setting`.
      - name: progressivity
        data_type: double
        description: Lambda. One is a proportional tax.
      - name: progressivity_std_error
        data_type: double
        description: Its standard error, clustered by filer.
      - name: tax_scale
        data_type: double
        description: Tau.
      - name: r_squared
        data_type: double
        description: Of the fit, in logs.
      - name: n_obs
        data_type: bigint
        description: Filer-years.

  - name: tax_function_fit
    description: >
      Observed and fitted net income (Figure B.6). One row per tenth of a log point of gross income.
      Do not sum its rows.
    config:
      meta:
        disclosure: reviewed
        needs: household incomes, in tax/f1040
    data_tests:
      - unique_key: {arguments: {columns: [log_gross_income]}}
    columns:
      - name: log_gross_income
        data_type: double
        description: Log real dollars, rounded.
      - name: log_net_income
        data_type: double
        description: Mean of the observed.
      - name: fitted_log_net_income
        data_type: double
        description: Mean of the fitted.
      - name: n_obs
        data_type: bigint
        description: Filer-years.

  - name: labor_rents
    description: >
      Structural parameters and rents (Table B.3). One row per broad market and parameter. Do not
      sum its rows.
    config:
      meta:
        disclosure: reviewed
        needs: stayers in two markets or more
    data_tests:
      - unique_key: {arguments: {columns: [broad_market, parameter]}}
    columns:
      - name: broad_market
        data_type: varchar
        description: A broad market; `pooled`, the economy taken as one; or `all`, the mean of the broad markets' dollar amounts over worker-years.
      - name: parameter
        data_type: varchar
        description: What is measured; `_usd` is per worker and year. In `worker_rent_firm_usd`, `worker` is who gets the rent and `firm` its level.
      - name: estimate
        data_type: double
        description: The point estimate. Null where its formula has no value.
      - name: std_error
        data_type: double
        description: From the bootstrap over markets, with the tax function taken as known.
      - name: ci_low
        data_type: double
        description: Lower end of the 95% interval.
      - name: ci_high
        data_type: double
        description: Upper end of the 95% interval.
      - name: n_obs
        data_type: bigint
        description: Stayer spells.
      - &n_firms
        name: n_firms
        data_type: bigint
        description: Different firms.
      - name: n_draws
        data_type: integer
        description: Bootstrap draws in which it has a value.
      - name: out_of_range
        data_type: varchar
        description: How the broad market's estimates lie outside the model. Null if they do not.

  - name: labor_counterfactuals
    description: >
      The equilibrium with wedges removed (sections C.6 to C.8). One row per period and scenario. Do
      not sum its rows. To compare like with like, filter on `period` and `scenario`.
    config:
      meta:
        disclosure: reviewed
        needs: pass-through rates inside the range of the model, and a connected set
    data_tests:
      - unique_key: {arguments: {columns: [period, scenario]}}
    columns:
      - &period
        name: period
        data_type: varchar
        description: First and last year, as in 2001-2008.
      - name: scenario
        data_type: varchar
        description: "`baseline`; `no_labor_wedge`, firms take wages as given; `no_tax_wedge`, the tax is proportional; `no_wedges`, both; or `wage_subsidy`, the policy of Lemma 12."
      - name: welfare_change_pct
        data_type: double
        description: The rise in everyone's baseline income that would be worth as much.
      - name: output_change_pct
        data_type: double
        description: The rise in value added.
      - name: workers_moved_pct
        data_type: double
        description: The fewest workers who must change firm to get there from the baseline.
      - name: output_usd
        data_type: double
        description: The model's value added per worker.
      - name: earnings_usd
        data_type: double
        description: Pay per worker, before taxes and subsidies.
      - name: worker_rent_firm_usd
        data_type: double
        description: Workers' rents at firm level, per worker.
      - name: firm_rent_firm_usd
        data_type: double
        description: Firms' rents at firm level, per worker. Zero for wage takers.
      - name: worker_rent_market_usd
        data_type: double
        description: Workers' rents at market level, per worker.
      - name: firm_rent_market_usd
        data_type: double
        description: Firms' rents at market level, per worker. Zero for wage takers.
      - name: var_worker
        data_type: double
        description: Variance of the worker's part of log wages.
      - name: var_firm
        data_type: double
        description: Variance of the firm's part, for a worker of mean quality.
      - name: cov_worker_firm
        data_type: double
        description: Their covariance.
      - name: var_interaction
        data_type: double
        description: Variance of their interaction.
      - name: sorting_correlation
        data_type: double
        description: Correlation of the worker's and the firm's parts.
      - *n_firms
      - name: n_obs
        data_type: bigint
        description: Worker-years.
      - name: has_interactions
        data_type: boolean
        description: False where BLM's interactions were not identified, and all firms reward quality alike.
      - name: pooled_pct
        data_type: double
        description: Percent of worker-years whose broad market took the pooled parameters.

  - name: compensating_differentials
    description: >
      How the jobs of two random workers of one quality differ, by our own definition. One row per
      period and bin of quality. Do not sum its rows. To compare like with like, filter on `period`.
    config:
      meta:
        disclosure: reviewed
        needs: pass-through rates inside the range of the model, and a connected set
    data_tests:
      - unique_key: {arguments: {columns: [period, quality_bin]}}
    columns:
      - *period
      - name: quality_bin
        data_type: integer
        description: From 1, the lowest. Bins hold equal numbers of worker-years.
      - name: quality
        data_type: double
        description: The bin's mean x.
      - name: differential
        data_type: double
        description: "Mean absolute gap in log wages: what a worker who is indifferent between the two firms pays for amenities."
      - name: differential_within_market
        data_type: double
        description: The same for two jobs in one market.
      - name: var_wage
        data_type: double
        description: Variance of log wages over firms.
      - name: var_amenity
        data_type: double
        description: Variance of the amenities that workers value alike, in log wages. Null under sampling weights.
      - name: cov_wage_amenity
        data_type: double
        description: Their covariance. Null under sampling weights.
      - *n_firms

  - name: class_fundamentals
    description: >
      Productivity and amenities (sections D.2 and D.3), averaged over worker-years. One row per
      period and class of firm. Do not sum its rows. To compare like with like, filter on `period`.
    config:
      meta:
        disclosure: reviewed
        needs: pass-through rates inside the range of the model, and a connected set
    data_tests:
      - unique_key: {arguments: {columns: [period, firm_class]}}
    columns:
      - *period
      - name: firm_class
        data_type: integer
        description: BLM's class; 1 pays least.
      - name: theta
        data_type: double
        description: The class's return to worker quality.
      - name: mean_pay
        data_type: double
        description: Log earnings net of controls and shocks.
      - name: log_productivity
        data_type: double
        description: Log A, in dollars. It compares across firms with the same returns to scale. Null under sampling weights.
      - name: amenity
        data_type: double
        description: Amenities in log wages, about the mean for workers of the same quality. A larger firm counts as more attractive. Null under sampling weights.
      - name: n_obs
        data_type: bigint
        description: Worker-years.
      - *n_firms
