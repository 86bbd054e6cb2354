models:
  - name: int_exposures_propagated
    description: One row per industry and depth. Depth 0 is its own collapse.
  - name: int_industry_spans_summed
    description: One row per private industry and span of years.
  - name: int_industry_prices_spanned
    description: One row per measure of price, industry and span.
  - name: int_exposure_regressions_stacked
    description: One row per regression and observation.
