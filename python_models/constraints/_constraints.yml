# A variant is run again only when its own data, priors or effort change.
models:
  - name: est_constraint_draws
    config:
      meta:
        cached_per: variant
        seed: "{{ var('constraints_seed') }}"

  - name: est_constraint_convergence
    config:
      meta: {cached_per: variant}

  - name: est_constraint_paths
    config:
      meta: {cached_per: variant}

  - name: est_constraint_responses
    config:
      meta: {cached_per: variant}
