# A group with no estimate is one row, with the reason in `failure`.
models:
  - name: est_labor_samples
    description: One row per period, sample and pool in it.
  - name: est_wage_variance
    description: One row per period, sample, estimator and component, for AKM and its corrections.
    config: &corrections
      meta:
        corrections: &draws
          exact_firms: "{{ var('labor_exact_firms') }}"
          draws: "{{ var('labor_draws') }}"
          seed: "{{ var('labor_seed') }}"
  - name: est_labor_joint
    description: One row per period, sample and result of the joint fit. `kind` says which result.
    config:
      meta:
        corrections: *draws
        min_movers: "{{ var('labor_min_movers') }}"
  - name: est_group_variance
    description: One row per period, group, estimator and component, and one per group and firm in it.
    config:
      meta:
        corrections: *draws
        groups: "{{ var('labor_groups') | join(' ') }}"
  - name: est_effect_regressions
    description: One row per period, part of pay and term, and a few per term for the firms behind it.
    config:
      meta:
        corrections: *draws
        covariates: "{{ var('labor_covariates') | join(' ') }}"
  - name: est_firm_values
    description: One row per period and firm of its largest strongly connected set.
  - name: est_floor_fits
    description: One row per period, earnings floor and either component of AKM or firm of its connected set.
  - name: est_floor_variance
    description: One row per period, earnings floor and component of AKM.
  - name: est_labor_effects
    description: One row per period, sample and firm, with its AKM effect.
  - name: est_firm_classes
    description: One row per period, number of classes and firm.
    config:
      meta:
        counts: "{{ var('labor_classes') }} {{ var('labor_class_counts') | join(' ') }}"
        seed: "{{ var('labor_seed') }}"
  - name: est_class_variance
    description: One row per period, sample, number of classes and component of additive BLM.
    config:
      meta:
        min_movers: "{{ var('labor_min_movers') }}"
  - name: est_class_interactions
    description: One row per period and class, for BLM with interactions.

  - name: est_wage_passthrough
    description: One row per group of stayers, level and method.
    config: &bootstrap
      meta:
        draws: "{{ var('labor_bootstrap_draws') }}"
        seed: "{{ var('labor_seed') }}"
  - name: est_wage_events
    description: One row per level, outcome and event time.
    config: *bootstrap
  - name: est_wage_process
    description: One row per level, order of the moving averages and parameter.
    config: *bootstrap
  - name: est_labor_rents
    description: One row per broad market and parameter.
    config: *bootstrap

  - name: est_adjusted_variance
    description: One row per period, sample, additive estimator and component, net of shocks.
    config: *corrections
  - name: est_adjusted_effects
    description: One row per period, sample, estimator and firm, net of shocks.
  - name: est_adjusted_interactions
    description: One row per period and class, for BLM with interactions, net of shocks.
  - name: est_interacted_variance
    description: One row per period, sample and component of BLM with interactions.
  - name: est_paper_variance
    description: The same for the first period, with controls taken out first, as in the paper.

  - name: est_market_types
    description: One row per period and market.
    config:
      meta:
        count: "{{ var('labor_market_types') }}"
        seed: "{{ var('labor_seed') }}"
  - name: est_firm_fundamentals
    description: One row per period and firm in the equilibrium.
  - name: est_labor_counterfactuals
    description: One row per period and scenario.
  - name: est_compensating_differentials
    description: One row per period and bin of worker quality.
  - name: est_labor_disclosure
    description: One row per cell that a mart might publish, with its verdict and the rule that it fails.
    config: {meta: {verdicts: true}}
