# A group with no estimate is one row, with the reason in `failure`.
models:
  - name: est_wage_variance
    config: &corrections
      meta:
        corrections: &draws
          exact_firms: "{{ var('labor_exact_firms') }}"
          draws: "{{ var('labor_draws') }}"
          seed: "{{ var('labor_seed') }}"
  - name: est_labor_joint
    config:
      meta:
        corrections: *draws
        min_movers: "{{ var('labor_min_movers') }}"
        covariates: "{{ var('labor_covariates') | join(' ') }}"
  - name: est_group_variance
    config:
      meta:
        corrections: *draws
        classes: "{{ var('labor_classes') }}"
        groups: "{{ var('labor_groups') | join(' ') }}"
  - name: est_firm_classes
    config:
      meta:
        counts: "{{ var('labor_classes') }} {{ var('labor_class_counts') | join(' ') }}"
        seed: "{{ var('labor_seed') }}"
  - name: est_wage_passthrough
    config: &bootstrap
      meta:
        draws: "{{ var('labor_bootstrap_draws') }}"
        seed: "{{ var('labor_seed') }}"
  - name: est_wage_events
    config: *bootstrap
  - name: est_wage_process
    config: *bootstrap
  - name: est_labor_rents
    config: *bootstrap
  - name: est_adjusted_fits
    config: *corrections
  - name: est_market_types
    config:
      meta:
        count: "{{ var('labor_market_types') }}"
        seed: "{{ var('labor_seed') }}"
  - name: est_labor_disclosure
    config: {meta: {verdicts: true}}
