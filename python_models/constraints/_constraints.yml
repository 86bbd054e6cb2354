models:
  - name: est_constraint_draws
    config:
      meta:
        seed: "{{ var('constraints_seed') }}"
