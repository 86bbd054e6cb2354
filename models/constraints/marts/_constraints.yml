models:
  - name: constraint_runs
    description: >
      One row per variant that was estimated, with how it was run and whether it converged. Do not
      sum its rows. To compare like with like, filter on `variant`.
    config:
      meta:
        needs: "macro/: quarterly consumer spending and prices and the policy rate, before and after constraints may bind"
    data_tests:
      - unique_key: {arguments: {columns: [variant]}}
    columns:
      - &variant
        name: variant
        data_type: varchar
        description: The model and its data, such as `baseline`.
      - name: description
        data_type: varchar
        description: What sets the variant apart.
      - name: effort
        data_type: varchar
        description: "`quick`, `adaptive` or `full`."
      - name: chains
        data_type: integer
        description: Chains that were run.
      - name: draws
        data_type: integer
        description: Draws of each chain, with its burn-in. An adaptive run stops before this limit if it converges.
      - name: started_from
        data_type: varchar
        description: Where the chains began.
      - name: largest_r_hat
        data_type: double
        description: Split R-hat, over parameters and durations.
      - name: fewest_effective_draws
        data_type: double
        description: Effective sample size, over parameters and durations.
      - &has_converged
        name: has_converged
        data_type: boolean
        description: Whether the variant's every R-hat is under 1.05, with 200 effective draws or more.
      - name: last_quarter
        data_type: date
        description: First day of the last quarter of its sample.

  - name: constraint_observables
    description: >
      One row per observable and quarter of the sample. Rates are annualised points; hours and
      outlays are 100 times a log. Do not sum its rows.
    config:
      meta:
        needs: "macro/: quarterly national accounts"
    data_tests:
      - unique_key: {arguments: {columns: [observable, quarter]}}
    columns:
      - name: observable
        data_type: varchar
        description: The series, such as `goods_inflation`.
      - &quarter
        name: quarter
        data_type: date
        description: The first day of the quarter.
      - name: raw_value
        data_type: double
        description: As measured.
      - name: demeaned_value
        data_type: double
        description: Less its mean, as the model sees it.

  - name: constraint_facts
    description: >
      One row per fact of the paper's Figures 1 to 4 and quarter, for those whose series are given.
      Do not sum its rows. To compare like with like, filter on `form`.
    config:
      meta:
        needs: "macro/: the series in the seed constraint_facts_listed"
    data_tests:
      - unique_key: {arguments: {columns: [fact, quarter]}}
    columns:
      - name: figure
        data_type: varchar
        description: The paper's figure and panel.
      - name: fact
        data_type: varchar
        description: What is measured.
      - name: form
        data_type: varchar
        description: "`year_on_year` growth in percent, a share in `percent`, or an `index` that is 100 in 2017Q1."
      - *quarter
      - name: value
        data_type: double
        description: In the units of `form`.

  - name: constraint_posterior
    description: >
      One row per variant and estimated parameter (Table A6). Standard deviations are percent a
      quarter, but those of domestic and foreign capacity are fractions. Do not sum its rows. To
      compare like with like, filter on `variant`.
    config:
      meta:
        needs: "macro/: quarterly consumer spending and prices and the policy rate, before and after constraints may bind"
    data_tests:
      - unique_key: {arguments: {columns: [variant, parameter]}}
    columns:
      - *variant
      - name: parameter
        data_type: varchar
        description: "`ar_` is a shock's persistence, `sd_` its size, and `noise_` an observable's measurement error."
      - name: prior
        data_type: varchar
        description: The prior's family.
      - name: prior_mean
        data_type: double
        description: Its mean.
      - name: prior_sd
        data_type: double
        description: Its standard deviation.
      - name: mode
        data_type: double
        description: The highest posterior that the search found, on the scale of logs and logits.
      - name: mean
        data_type: double
        description: Posterior mean.
      - name: sd
        data_type: double
        description: Posterior standard deviation.
      - &p05
        name: p05
        data_type: double
        description: 5th percentile of the posterior.
      - &p95
        name: p95
        data_type: double
        description: 95th percentile of the posterior.
      - name: ci_low
        data_type: double
        description: 2.5th percentile.
      - name: ci_high
        data_type: double
        description: 97.5th percentile.
      - &r_hat
        name: r_hat
        data_type: double
        description: Split R-hat, near 1 when the chains agree.
      - &effective_draws
        name: effective_draws
        data_type: double
        description: Effective sample size.
      - *has_converged

  - name: constraint_durations
    description: >
      One row per variant, constraint and quarter in which it may bind, with the quarters that it is
      expected to bind, this one included (Figure A5). Do not sum its rows. To compare like with
      like, filter on `variant`.
    config:
      meta:
        needs: "macro/: quarterly consumer spending and prices and the policy rate, before and after constraints may bind"
    data_tests:
      - unique_key: {arguments: {columns: [variant, constraint_name, quarter]}}
    columns:
      - *variant
      - name: constraint_name
        data_type: varchar
        description: "`domestic`, `foreign` or `labor`."
      - *quarter
      - name: binding_probability
        data_type: double
        description: The share of draws in which it binds.
      - name: mode
        data_type: integer
        description: The most frequent duration.
      - name: median
        data_type: integer
        description: The median duration.
      - name: p05
        data_type: integer
        description: 5th percentile.
      - name: p95
        data_type: integer
        description: 95th percentile.
      - *r_hat
      - *effective_draws
      - *has_converged

  - name: constraint_paths
    description: >
      One row per variant, scenario, variable and quarter, in deviations from the mean (Figures 5 to
      10 and A8). docs/methods/constraints.md lists the scenarios and variables. Do not sum its rows. To
      compare like with like, filter on `variant`, `scenario` and `variable`.
    config:
      meta:
        needs: "macro/: quarterly consumer spending and prices and the policy rate, before and after constraints may bind"
    data_tests:
      - unique_key: {arguments: {columns: [variant, scenario, variable, quarter]}}
    columns:
      - *variant
      - name: scenario
        data_type: varchar
        description: "`data`, `fitted`, `no_constraints`, their difference `constraint_effect`, or another counterfactual."
      - &variable
        name: variable
        data_type: varchar
        description: Such as `inflation` or `domestic_markup`.
      - *quarter
      - name: median
        data_type: double
        description: Posterior median, in `unit`.
      - *p05
      - *p95
      - &unit
        name: unit
        data_type: varchar
        description: "`annualised points` for rates and growth, or `percent` for levels."
      - &n_draws
        name: n_draws
        data_type: integer
        description: The draws behind the row.
      - *has_converged
      - name: caveat
        data_type: varchar
        description: "Why the row should not be quoted: its chains did not converge, or it is after 2023."

  - name: constraint_responses
    description: >
      One row per variant, shock, state, variable and horizon, with the response to a shock of one
      standard deviation. Regimes are endogenous. Do not sum its rows. To compare like with like,
      filter on `variant`, `state` and `variable`.
    config:
      meta:
        needs: "macro/: quarterly consumer spending and prices and the policy rate, before and after constraints may bind"
    data_tests:
      - unique_key: {arguments: {columns: [variant, shock, state, variable, horizon]}}
    columns:
      - *variant
      - name: shock
        data_type: varchar
        description: Such as `Psi`, a rise in the policy rate.
      - name: state
        data_type: varchar
        description: "`slack`, from the steady state, or `tightest`, from the quarter with the largest composite multiplier."
      - name: quarter
        data_type: date
        description: That quarter.
      - *variable
      - name: horizon
        data_type: integer
        description: Quarters after the shock.
      - name: median
        data_type: double
        description: Posterior median, in `unit`.
      - *p05
      - *p95
      - *unit
      - *n_draws
      - *has_converged

  - name: constraint_pressure
    description: >
      One row per variant and quarter, with the multipliers beside the Global Supply Chain Pressure
      Index (Figure A7). Do not sum its rows. To compare like with like, filter on `variant`.
    config:
      meta:
        needs: "macro/: the New York Fed's GSCPI, beside the model's series"
    data_tests:
      - unique_key: {arguments: {columns: [variant, quarter]}}
    columns:
      - *variant
      - *quarter
      - name: composite_markup
        data_type: double
        description: 0.75 of the domestic markup shock and 0.25 of the foreign, in annualised points.
      - *p05
      - *p95
      - name: gscpi
        data_type: double
        description: The index, in standard deviations.
      - name: correlation
        data_type: double
        description: Of the two, over the variant's rows.
      - *has_converged
