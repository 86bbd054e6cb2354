models:
  - name: int_commodities_stemmed
    description: One row per commodity, with the longest NAICS code that holds all of it.

  - name: int_commodity_wages_matched
    description: One row per commodity and month, with the growth of hourly earnings in the narrowest industry that holds it (B.4).

  - name: int_pce_prices_matched
    description: One row per PCE line and grouping, with its category and that category's price series.

  - name: int_passthrough_panel_joined
    description: One row per dated scenario, markup, grouping, category and month of its window.

  - name: int_passthrough_panel_sampled
    description: The same, with the first sample rule that drops the row; `tariffs_attrition` words the rules.
