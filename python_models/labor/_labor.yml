# In each of these, a group with no estimate is one row with the reason in `failure`.
models:
  - name: est_labor_samples
    description: One row per period, sample and match in it.
  - name: est_wage_variance
    description: One row per period, sample, estimator and component, for AKM and its corrections.
    config:
      meta:
        exact_firms: "{{ var('labor_exact_firms') }}"
        draws: "{{ var('labor_draws') }}"
        seed: "{{ var('labor_seed') }}"
  - name: est_floor_variance
    description: One row per period, earnings floor and component of AKM.
  - name: est_labor_effects
    description: One row per period, sample and worker or firm, with its AKM effect.
  - name: est_firm_classes
    description: One row per period, number of classes and firm.
    config:
      meta:
        counts: "{{ var('labor_classes') }} {{ var('labor_class_counts') | join(' ') }}"
        seed: "{{ var('labor_seed') }}"
  - name: est_class_variance
    description: One row per period, sample, number of classes and component of additive BLM.
  - name: est_class_interactions
    description: One row per period and class, for BLM with interactions.
