# In each of these, a group with no estimate is one row with the reason in `failure`.
models:
  - name: est_panel_units
    description: One row per column of the user's panels, with whether it is in logs, and any reason to refuse it.
    config:
      meta:
        stated:
          logs: "{{ var('phillips_logs') | join(' ') }}"
          levels: "{{ var('phillips_levels') | join(' ') }}"
          percents: "{{ var('phillips_percents') | join(' ') }}"
  - name: est_production_functions
    description: One row per sector, form and term of its polynomial in log inputs.
    config:
      meta:
        seed: "{{ var('phillips_seed') }}"
  - name: est_production_elasticities
    description: One row per sector, form and parameter, with its bootstrap error.
    config:
      meta:
        draws: "{{ var('phillips_draws') }}"
        seed: "{{ var('phillips_seed') }}"
  - name: est_capacity_regressions
    description: One row per model and regressor.
  - name: est_capacity_utilization
    description: One row per firm and quarter, surveyed or imputed.
  - name: est_productivity_responses
    description: One row per measure of TFPQ, shock and horizon.
  - name: est_pricing_equations
    description: One row per specification, sector and parameter.
    config:
      meta:
        horizon: "{{ var('phillips_horizon') }}"
        discount: "{{ var('phillips_discount') }}"
  - name: est_cost_elasticity
    description: One row, the elasticity of marginal cost to output.
  - name: est_phillips_disclosure
    description: One row per cell that a mart might publish, with its verdict and the rule that it fails.
    config: {meta: {verdicts: true}}
