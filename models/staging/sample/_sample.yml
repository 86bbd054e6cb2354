models:
  - name: stg_sample__truth
    description: >
      One row per true parameter of the sample economy, keyed like `marts.estimates`, with the
      tolerance within which a build must recover it (null for three standard errors). Empty on a
      user's data.
