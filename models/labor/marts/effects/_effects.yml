models:
  - name: wage_variance
    config: {meta: {disclosure: reviewed}}
    description: >
      One row per period, sample, estimator and component of the variance of log earnings. Before
      summing, filter to one value each of `period`, `sample` and `estimator`. Sum `share`, and
      leave out the component `var_earnings`, which is the total.
    data_tests:
      - unique_key: {arguments: {columns: [period, sample, estimator, component]}}
    columns:
      - &period
        name: period
        data_type: varchar
        description: First and last year, as in 2001-2008.
      - name: sample
        data_type: varchar
        description: "`connected` or `leave_out`."
      - name: estimator
        data_type: varchar
        description: "`akm`, `andrews`, `blm` or `blm_corrected`; on the leave-out set, also `kss` and `kss_movers`."
      - &component
        name: component
        data_type: varchar
        description: "`var_earnings`, `var_worker`, `var_firm`, `cov_worker_firm` or `var_residual`."
      - &value
        name: value
        data_type: double
        description: The variance or covariance of log earnings net of controls, over worker-years, with divisor n - 1.
      - &n_obs
        name: n_obs
        data_type: bigint
        description: Worker-years.
      - &share
        name: share
        data_type: double
        description: Its fraction of the variance of earnings; covariances count twice.
      - name: simulation_error
        data_type: double
        description: Standard error added by random projection; zero where exact, and null for the total and the residual. It is not a sampling error.
      - &n_workers
        name: n_workers
        data_type: bigint
        description: Different workers.
      - &n_firms
        name: n_firms
        data_type: bigint
        description: Different firms.
      - &n_movers
        name: n_movers
        data_type: bigint
        description: Workers with more than one firm.
      - name: std_error
        data_type: double
        description: Sampling error, given the sample's workers and firms. Null for AKM and BLM, the total and the residual.
      - name: rounded_to
        data_type: double
        description: Null if the value is exact. Otherwise disclosure control has rounded it to a multiple of this.

  - name: wage_variance_by_floor
    config: {meta: {disclosure: reviewed}}
    description: >
      AKM on the connected set at other earnings floors (Figure B.2). One row per period, floor and
      component. Before summing, filter to one value each of `period` and `floor_usd`. Sum `share`,
      and leave out the component `var_earnings`, which is the total.
    data_tests:
      - unique_key: {arguments: {columns: [period, floor_usd, component]}}
    columns:
      - *period
      - name: floor_usd
        data_type: double
        description: The least yearly earnings kept.
      - *component
      - *value
      - *share
      - *n_obs
      - *n_firms

  - name: wage_variance_by_classes
    config: {meta: {disclosure: reviewed}}
    description: >
      Additive BLM on the connected set (Figure B.4). One row per period, number of classes and
      component. Before summing, filter to one value each of `period` and `n_classes`. Sum `share`,
      and leave out the component `var_earnings`, which is the total.
    data_tests:
      - unique_key: {arguments: {columns: [period, n_classes, component]}}
    columns:
      - *period
      - name: n_classes
        data_type: integer
        description: Number of firm classes.
      - *component
      - *value
      - *share
      - *n_obs
      - *n_firms

  - name: firm_classes
    config: {meta: {disclosure: reviewed}}
    description: >
      BLM with interactions, where pay is psi plus theta times worker quality. One row per period
      and class. Before summing, filter to one value of `period`.
    data_tests:
      - unique_key: {arguments: {columns: [period, firm_class]}}
    columns:
      - *period
      - name: firm_class
        data_type: integer
        description: The class; 1 pays least.
      - *n_firms
      - *n_obs
      - &mean_pay
        name: mean_pay
        data_type: double
        description: Mean log earnings net of controls.
      - name: psi
        data_type: double
        description: Its intercept; zero in the first class.
      - name: theta
        data_type: double
        description: Its return to worker quality; one in the first class.
      - name: theta_std_error
        data_type: double
        description: Its standard error, taking the classes as known.

  - name: mover_event_study
    config: {meta: {disclosure: reviewed}}
    description: >
      Pay around a move, by quartile of stayers' pay at the two firms (Figure B.3). One row per
      period, pair of quartiles and event time. Do not sum its rows. To compare like with like,
      filter on `period`.
    data_tests:
      - unique_key: {arguments: {columns: [period, from_quartile, to_quartile, event_time]}}
    columns:
      - *period
      - name: from_quartile
        data_type: bigint
        description: Quartile of the old firm; 1 pays least.
      - name: to_quartile
        data_type: bigint
        description: Quartile of the new firm.
      - name: event_time
        data_type: integer
        description: The panel's years from the move, which falls between -1 and 1.
      - *mean_pay
      - name: n_moves
        data_type: bigint
        description: Moves with two years at each firm, or one if the period has under four years.
      - name: n_firms
        data_type: bigint
        description: Different old firms or new firms, whichever are fewer.
      - &firms_error
        name: std_error
        data_type: double
        description: For the population of firms. Moves that share a firm at either end are clustered.
      - &ci_low
        name: ci_low
        data_type: double
        description: Lower end of the 95% interval.
      - &ci_high
        name: ci_high
        data_type: double
        description: Upper end of the 95% interval.

  - name: mover_symmetry
    description: >
      Whether those who move up gain what those who move down lose. One row per period and two
      quartiles, and one for the joint test. Do not sum its rows. To compare like with like, filter
      on `period`.
    config:
      meta:
        disclosure: reviewed
        needs: moves in both directions between two quartiles of firms
    data_tests:
      - unique_key: {arguments: {columns: [period, quartiles]}}
    columns:
      - *period
      - name: quartiles
        data_type: varchar
        description: The lower and the higher, as in `1-4`. The row `all` has only the test and the counts.
      - name: change_up
        data_type: double
        description: The change in log earnings net of controls, from the first event time to the last, of those who move up.
      - name: change_down
        data_type: double
        description: The same of those who move down.
      - name: asymmetry
        data_type: double
        description: Their sum, which the error and the interval are of.
      - *firms_error
      - *ci_low
      - *ci_high
      - name: f_statistic
        data_type: double
        description: For no asymmetry.
      - name: p_value
        data_type: double
        description: Of that test.
      - name: n_moves
        data_type: bigint
        description: Moves in both directions.
      - *n_firms

  - name: labor_samples
    config: {meta: {disclosure: reviewed}}
    description: >
      The samples of the decompositions (Table B.2). One row per period and sample. Do not sum its
      rows. To compare like with like, filter on `period` and `sample`.
    data_tests:
      - unique_key: {arguments: {columns: [period, sample]}}
    columns:
      - *period
      - name: sample
        data_type: varchar
        description: "`full`, `enough_movers`, `connected` or `leave_out`."
      - *n_obs
      - *n_workers
      - *n_firms
      - *n_movers
      - name: obs_pct
        data_type: double
        description: Percent of the full sample's worker-years.
      - name: workers_pct
        data_type: double
        description: Percent of the full sample's workers.
      - name: controls
        data_type: varchar
        description: "What was taken out of log earnings: `year_age`, `year` or `none`."
      - name: control_fit
        data_type: varchar
        description: Whether the controls were fitted `joint` with the effects, or `before` them.

  - name: labor_descriptives
    config: {meta: {disclosure: reviewed}}
    description: >
      Table A.1, over all years. One row per sample and broad market. Do not sum its rows. To
      compare like with like, filter on `sample`. Under sampling weights, the columns per firm, per
      market and per worker are null.
    data_tests:
      - unique_key: {arguments: {columns: [sample, broad_market]}}
    columns:
      - name: sample
        data_type: varchar
        description: "`full`, `movers` or `stayers`."
      - name: broad_market
        data_type: varchar
        description: Region and sector, or `all`.
      - *n_obs
      - *n_workers
      - *n_firms
      - name: n_markets
        data_type: bigint
        description: Different markets.
      - name: workers_per_firm
        data_type: double
        description: The sample's workers in a mean firm-year.
      - name: workers_per_market
        data_type: double
        description: The sample's workers in a mean market-year.
      - name: firms_per_market
        data_type: double
        description: The sample's firms in a mean market-year.
      - name: mean_log_earnings
        data_type: double
        description: Over worker-years, before controls.
      - name: mean_log_value_added
        data_type: double
        description: Of the worker's firm, over worker-years.
      - name: wage_bill_per_worker_usd
        data_type: double
        description: The firm's wage bill for each of its workers in the full sample.
      - name: value_added_per_worker_usd
        data_type: double
        description: The firm's value added for each of its workers in the full sample.

  - name: wage_variance_adjusted
    description: >
      The variance of log earnings with firm and market shocks taken out before the effects are
      fitted (Lemma 5). One row per period, sample, estimator and component. Before summing, filter
      to one value each of `period`, `sample` and `estimator`. Sum `share`, and leave out the
      component `var_earnings`, which is the total.
    config:
      meta:
        disclosure: reviewed
        needs: stayers, for the pass-through rates
    data_tests:
      - unique_key: {arguments: {columns: [period, sample, estimator, component]}}
    columns:
      - *period
      - name: sample
        data_type: varchar
        description: "`connected` or `leave_out`."
      - name: estimator
        data_type: varchar
        description: Those of `wage_variance`, and `blm_interacted`.
      - name: component
        data_type: varchar
        description: >
          Those of `wage_variance`; `var_interaction` and `var_time_varying`; `cov_interaction`, with
          the worker and firm parts; and `cov_time_varying`, with all three.
      - *value
      - *n_obs
      - *share
      - *n_firms

  - name: wage_variance_by_group
    description: >
      Each group's own leave-out set (Figure B.5). One row per period, group, estimator and
      component. Before summing, filter to one value each of `period`, `dimension`, `subgroup` and `estimator`.
      Sum `share`, and leave out the component `var_earnings`, which is the total.
    config:
      meta:
        disclosure: reviewed
        needs: a column named in labor_groups, or one headed group_*
    data_tests:
      - unique_key: {arguments: {columns: [period, dimension, subgroup, estimator, component]}}
    columns:
      - *period
      - name: dimension
        data_type: varchar
        description: What divides the groups, such as `sex`.
      - name: subgroup
        data_type: varchar
        description: The group.
      - name: estimator
        data_type: varchar
        description: Those of `wage_variance`. BLM's classes are formed within the group.
      - *component
      - *value
      - name: std_error
        data_type: double
        description: Sampling error, given the group's workers and firms. Null for AKM and BLM, the total and the residual.
      - *share
      - *n_obs
      - *n_firms
      - *n_workers
      - *n_movers

  - name: estimator_comparison
    description: >
      The estimators side by side on one leave-out set, as `compare_estimators` gives them. One row
      per period, group and `estimator`. Do not sum its rows. To compare like with like, filter on
      `period`, `dimension` and `subgroup`.
    config:
      meta:
        needs: a leave-out set
    data_tests:
      - unique_key: {arguments: {columns: [period, dimension, subgroup, estimator]}}
    columns:
      - *period
      - name: dimension
        data_type: varchar
        description: What divides the groups, such as `sex`, or `all`.
      - name: subgroup
        data_type: varchar
        description: The group, or `all`.
      - name: estimator
        data_type: varchar
        description: Those of `wage_variance`.
      - name: var_earnings
        data_type: double
        description: The variance of log earnings net of controls.
      - name: var_worker
        data_type: double
        description: The variance of worker effects.
      - name: var_worker_std_error
        data_type: double
        description: Its sampling error, given the sample's workers and firms. Null for AKM and BLM.
      - name: var_firm
        data_type: double
        description: The variance of firm effects.
      - name: var_firm_std_error
        data_type: double
        description: Its sampling error, likewise.
      - name: cov_worker_firm
        data_type: double
        description: The covariance of the two effects.
      - name: cov_worker_firm_std_error
        data_type: double
        description: Its sampling error, likewise.
      - name: var_residual
        data_type: double
        description: The rest of the variance.
      - name: correlation
        data_type: double
        description: Of worker and firm effects. Null unless both variances are positive.
      - name: worker_share
        data_type: double
        description: The fraction of the variance that is of worker effects.
      - name: firm_share
        data_type: double
        description: The fraction that is of firm effects.
      - name: sorting_share
        data_type: double
        description: The fraction that is twice their covariance.
      - name: residual_share
        data_type: double
        description: The rest, so that the four add up to one.
      - *n_obs
      - *n_workers
      - *n_movers
      - *n_firms

  - name: control_coefficients
    description: >
      The controls, fitted jointly with worker and firm effects. One row per period, sample and
      term. A term that the effects absorb has none. Do not sum its rows. To compare like with like,
      filter on `period` and `sample`.
    config:
      meta:
        disclosure: reviewed
        needs: controls, and workers who move
    data_tests:
      - unique_key: {arguments: {columns: [period, sample, term]}}
    columns:
      - *period
      - name: sample
        data_type: varchar
        description: "`connected` or `leave_out`."
      - name: term
        data_type: varchar
        description: A number, or a category against its commonest value, as in `year=2001`. Age is less 40.
      - name: estimate
        data_type: double
        description: The slope.
      - name: std_error
        data_type: double
        description: Clustered by worker.
      - name: ci_low
        data_type: double
        description: Lower end of the 95% interval.
      - name: ci_high
        data_type: double
        description: Upper end of the 95% interval.
      - *n_obs

  - name: effect_regressions
    description: >
      The slope of pay on a covariate, and Gelbach's split of it, on the leave-out set. One row per
      period, term and part. Do not sum its rows. To compare like with like, filter on `period`.
    config:
      meta:
        disclosure: reviewed
        needs: a leave-out set, and a covariate
    data_tests:
      - unique_key: {arguments: {columns: [period, term, part]}}
    columns:
      - *period
      - name: part
        data_type: varchar
        description: "`firm` effects, `worker` effects, `controls` or the `residual`. They add up to `total`."
      - name: term
        data_type: varchar
        description: The covariate, or a category against its commonest value.
      - name: estimate
        data_type: double
        description: The slope.
      - name: std_error
        data_type: double
        description: Clustered by firm, with the noise in the effects. Null for the controls and the residual.
      - *ci_low
      - *ci_high
      - *n_obs
      - *n_firms
      - name: error_for
        data_type: varchar
        description: "Whose slope `std_error` and the interval are about: the `population of firms`."
      - name: these_firms_std_error
        data_type: double
        description: The error about the slope among the sample's own firms, which is only the noise in the effects.

  - name: firm_ranking
    description: >
      Sorkin's ranking of firms by workers' moves. One row per period; `micro.firm_values` has each
      firm. Do not sum its rows. To compare like with like, filter on `period`.
    config:
      meta:
        disclosure: reviewed
        needs: workers who move in both directions
    data_tests:
      - unique_key: {arguments: {columns: [period]}}
    columns:
      - *period
      - *n_firms
      - name: n_moves
        data_type: bigint
        description: Moves within the largest strongly connected set.
      - name: log_value_sd
        data_type: double
        description: Standard deviation over firms of the log value, which includes sampling noise.
      - name: correlation_with_pay
        data_type: double
        description: Its correlation over firms with the AKM effect.
