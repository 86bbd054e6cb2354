models:
  - name: wage_passthrough
    description: >
      The rise in stayers' log earnings for a lasting unit rise in log value added (Lemmas 1 to 4,
      Figure B.1). One row per group of stayers, level and method. Do not sum its rows. To compare
      like with like, filter on `dimension`, `level` and `method`.
    config:
      meta:
        disclosure: reviewed
        needs: stayers of eight years, in firms and markets that are large enough
    data_tests:
      - unique_key: {arguments: {columns: [dimension, subgroup, level, method]}}
    columns:
      - name: dimension
        data_type: varchar
        description: "`all`; the worker's `sex`, `age`, `tenure` or `pay`; the firm's `size`, `ownership` or `broad_market`; or another `measure` in place of value added."
      - name: subgroup
        data_type: varchar
        description: The group within that dimension.
      - &level
        name: level
        data_type: varchar
        description: "`firm_only` ignores markets, `firm` is net of the market's mean, and `market` is that mean."
      - name: method
        data_type: varchar
        description: "`iv`, the paper's moment; `reweighted`, the baseline for markets; `did`, its binary form; `leave_out`, instrumented by the market's other firms; or `naive`, least squares on one year's growth, which is biased."
      - &estimate
        name: estimate
        data_type: double
        description: The point estimate.
      - &std_error
        name: std_error
        data_type: double
        description: From the bootstrap over markets. Null under three markets.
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
        description: Stayer spells. One with a frequency weight counts that many times.
      - &n_firms
        name: n_firms
        data_type: bigint
        description: Different firms.
      - name: n_markets
        data_type: bigint
        description: Different markets, which are the bootstrap's blocks.

  - name: stayer_event_study
    description: >
      The gap in logs between stayers whose value added grew by more than the median in the event
      year and the rest (Lemma 2). One row per level, outcome and event time. At time 2, the gap in
      earnings over that in value added is the `did` pass-through. Do not sum its rows. To compare
      like with like, filter on `level` and `outcome`.
    config:
      meta:
        disclosure: reviewed
        needs: stayers of eight years, in firms and markets that are large enough
    data_tests:
      - unique_key: {arguments: {columns: [level, outcome, event_time]}}
    columns:
      - *level
      - name: outcome
        data_type: varchar
        description: "`earnings` or `value_added`."
      - name: event_time
        data_type: integer
        description: Years since the event, from -4 to 3. The gap is zero at -3.
      - *estimate
      - *std_error
      - *ci_low
      - *ci_high
      - *n_obs
      - *n_firms

  - name: wage_process
    description: >
      The joint process of log value added and log earnings, by minimum distance (Table B.1). One
      row per level, order of the moving averages and parameter. Do not sum its rows. To compare
      like with like, filter on `level` and `ma_order`.
    config:
      meta:
        disclosure: reviewed
        needs: stayers of eight years, in firms and markets that are large enough
    data_tests:
      - unique_key: {arguments: {columns: [level, ma_order, parameter]}}
    columns:
      - *level
      - name: ma_order
        data_type: integer
        description: 1 or 2.
      - name: parameter
        data_type: varchar
        description: A pass-through rate, a standard deviation (`_sd`) or a moving-average coefficient (`_ma1`, `_ma2`).
      - *estimate
      - *std_error
      - *ci_low
      - *ci_high
      - *n_obs
      - *n_firms
      - name: distance
        data_type: double
        description: The weighted sum of squared gaps between the model's covariances and the data's, over both steps. Compare it only within a level.
      - name: is_proven_global
        data_type: boolean
        description: The distance equals a lower bound that no parameters can beat. False where a variance is at its boundary.
      - name: n_starts
        data_type: integer
        description: Random starts of the search that checks the optimum. Zero at market level, which is linear.
      - name: starts_at_optimum
        data_type: integer
        description: Those that reached it, in the step where fewest did.
