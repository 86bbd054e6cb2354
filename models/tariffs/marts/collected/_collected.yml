models:
  - name: collected_tariffs
    description: >
      One row per month and markup, from the duties that Census calculates on imports. Effects are
      price levels against the base year at full and immediate pass-through, not rates of inflation.
      Before summing, filter to one value of `markup`. Only the dollars add up over months.
    config:
      meta:
        needs: duties for all of the base year
    data_tests:
      - unique_key: {arguments: {columns: [month, markup]}}
    columns:
      - &month
        name: month
        data_type: date
        description: First day of the month.
      - &markup
        name: markup
        data_type: varchar
        description: "What stays fixed when costs rise: `constant_dollar` or `constant_percent` profit."
      - name: imports_musd
        data_type: double
        description: Imports for consumption, in millions of dollars.
      - name: duties_musd
        data_type: double
        description: Calculated duties, in millions of dollars.
      - name: rate_pct
        data_type: double
        description: Duties over imports, in percent.
      - &total_pp
        name: total_pp
        data_type: double
        description: Rise in PCE prices, in percentage points.
      - name: core_pp
        data_type: double
        description: Rise in core PCE prices.
      - name: core_goods_pp
        data_type: double
        description: Rise in the prices of core goods.
      - name: added_rate_pct
        data_type: double
        description: The rate less the base year's.
      - name: base_year
        data_type: integer
        description: The var `tariff_base_year`.

  - name: collected_by_category
    description: >
      One row per month, markup and PCE line. Before summing, filter to one value each of `month`
      and `markup`.
    config:
      meta:
        needs: duties for all of the base year
    columns:
      - *month
      - *markup
      - name: pce_line
        data_type: integer
        description: Line of the PCE bridge; see `pce_categories`.
      - name: level
        data_type: varchar
        description: "`summary` or `detail`."
      - name: pce_category
        data_type: varchar
        description: Name of the PCE line.
      - name: pce_weight
        data_type: double
        description: The line's fraction of PCE.
      - name: price_pct
        data_type: double
        description: Rise in its own price, in percent.
      - *total_pp

  - name: tariff_rates_compared
    description: >
      One row per month after the base year and markup, with the statutory rates of `us_policy`
      beside collected duties. Collected rates are lower, as importers switch supplier, claim
      exemptions and pay late. Do not sum its rows. To compare like with like, filter on `markup`.
    data_tests:
      - unique_key: {arguments: {columns: [month, markup]}}
    columns:
      - *month
      - *markup
      - name: statutory_added_pct
        data_type: double
        description: Added statutory rate on the base year's imports, as a mean of the month's days.
      - name: collected_added_pct
        data_type: double
        description: Collected rate less the base year's. Null after the last month of duties.
      - name: statutory_pp
        data_type: double
        description: Rise in PCE prices from the statutory rates.
      - name: collected_pp
        data_type: double
        description: Rise in PCE prices from the collected duties.

  - name: tariff_price_tests
    description: >
      One row per regression of the excess inflation of core goods on the effect that tariffs
      predict. The slope depends on these choices, so the finding is its range. Do not sum its rows.
      To compare like with like, filter on `predictor`, `markup`, `trend` and `weighting`.
    config:
      meta:
        needs: prices and tariffs after the base year
    data_tests:
      - unique_key: {arguments: {columns: [predictor, markup, start_month, end_month, trend, weighting]}}
    columns:
      - &predictor
        name: predictor
        data_type: varchar
        description: "`collected` duties, or the `statutory` rates of `us_policy`, in the December after the base year."
      - *markup
      - &start_month
        name: start_month
        data_type: date
        description: The month from whose prices the change is taken.
      - &end_month
        name: end_month
        data_type: date
        description: The month to which it is taken.
      - &trend
        name: trend
        data_type: varchar
        description: The years whose mean monthly change is taken out, or `none`.
      - &weighting
        name: weighting
        data_type: varchar
        description: "`equal`, or by `spending`."
      - name: is_placebo
        data_type: boolean
        description: The window is a year before the tariffs, in which the slope should be zero.
      - &slope
        name: slope
        data_type: double
        description: Excess inflation for each point predicted. One is full pass-through.
      - name: std_error
        data_type: double
        description: Its HC1 standard error.
      - name: n_series
        data_type: bigint
        description: Price series in the regression.
      - name: lowest_without_one
        data_type: double
        description: The lowest slope with any one series left out.
      - name: highest_without_one
        data_type: double
        description: The highest.
      - name: most_influential
        data_type: varchar
        description: The series whose absence moves the slope most.

  - name: tariff_price_influence
    description: >
      One row per regression that is not a placebo, and price series. Do not sum its rows. To
      compare like with like, filter on `predictor`, `markup`, `trend` and `weighting`.
    config:
      meta:
        needs: prices and tariffs after the base year
    columns:
      - *predictor
      - *markup
      - *start_month
      - *end_month
      - *trend
      - *weighting
      - name: series_code
        data_type: varchar
        description: BEA's code of the price series.
      - name: category
        data_type: varchar
        description: Its name.
      - name: weight
        data_type: double
        description: Its fraction of the weight in the regression.
      - name: predicted_pct
        data_type: double
        description: The rise in its price that tariffs predict.
      - name: excess_pct
        data_type: double
        description: Its change in logs over the window, less its trend, times 100.
      - *slope
      - name: slope_without
        data_type: double
        description: The slope without this series.
