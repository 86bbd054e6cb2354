models:
  - name: int_duties_judged
    description: One row per row of monthly duties, with the rule that sets it aside, if any.

  - name: int_duties_months_covered
    description: One row per month of duties, with whether it covers all goods and countries.

  - name: int_duties_summed
    description: One row per month and NAICS code, and one per code and level of NAICS for the base year.

  - name: int_duties_naics_allocated
    description: One row per NAICS code of the duties and commodity that it goes to.

  - name: int_duties_shocks_measured
    description: One row per month and commodity, with its collected rate less the base year's.

  - name: int_base_year_tables_chosen
    description: One row, with the input-output tables that price collected duties.

  - name: int_price_test_predictions_stacked
    description: One row per predictor, markup and PCE line, with the rise in price that it predicts.

  - name: int_price_test_series_matched
    description: One row per PCE line of core goods, with its price series, if it has one.

  - name: int_price_test_windows_listed
    description: One row per window and trend over which excess inflation is measured.

  - name: int_price_test_panel_joined
    description: One row per test and price series, with its predicted and excess inflation.

  - name: int_price_test_fitted
    description: The same, with the test's slope, and the slope without the series.
