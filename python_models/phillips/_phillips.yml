# In this folder, a group with no estimate is one row with the reason in `failure`.
models:
  - name: est_panel_units
    config:
      meta:
        stated:
          logs: "{{ var('phillips_logs') | join(' ') }}"
          levels: "{{ var('phillips_levels') | join(' ') }}"
          percents: "{{ var('phillips_percents') | join(' ') }}"
  - name: est_production_functions
    config:
      meta:
        seed: "{{ var('phillips_seed') }}"
  - name: est_production_elasticities
    config:
      meta:
        draws: "{{ var('phillips_draws') }}"
        seed: "{{ var('phillips_seed') }}"
  - name: est_pricing_equations
    config:
      meta:
        horizon: "{{ var('phillips_horizon') }}"
        discount: "{{ var('phillips_discount') }}"
  - name: est_phillips_disclosure
    config: {meta: {verdicts: true}}
