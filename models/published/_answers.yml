# Publishing makes these from the marts, by the queries in passthrough/warehouse/publishing/answers/.

sources:
  - name: answers
    description: Small tables to start from, each with one markup, level and method.
    tables:
      - name: findings
        description: >
          One row per finding, as a sentence that can be quoted with its caveat.
        columns:
          - name: subject
            description: The subject.
          - name: name
            description: A key that stays the same from build to build.
          - name: finding
            description: The sentence.
          - name: value
            description: Its main number, in `unit`.
          - name: low
            description: Lower end of its 95% interval, or of the range that the sentence states.
          - name: high
            description: The upper end.
          - name: unit
            description: The unit of the numbers.
          - name: period
            description: The period that it is about.
          - &standing
            name: standing
            description: "`sound`, `doubtful` or `illustrative`."
          - &caveat
            name: caveat
            description: Why the numbers need care. Null if there is no such reason.
          - &origin
            name: origin
            description: "`sample` for the simulated economy, `user` for your own files."

      - name: tariff_totals
        description: >
          One row per scenario, with markups constant in dollars. Scenarios are alternatives, so do
          not sum over them.
        columns:
          - &scenario
            name: scenario
            description: "The scenario: a file's name, a built-in one, or `us_policy` for the actual policy."
          - &scenario_name
            name: scenario_name
            description: The same in words.
          - name: rates_of
            description: The day whose rates are priced. Null for a scenario without dates.
          - name: spending_year
            description: The year of the input-output tables.
          - &trade_year
            name: trade_year
            description: The year of the imports.
          - &added_rate_pct
            name: added_rate_pct
            description: Points added to the average tariff.
          - &direct_pp
            name: direct_pp
            description: Rise in consumer prices through imports that consumers buy, in percentage points.
          - &indirect_pp
            name: indirect_pp
            description: The same through imported inputs.
          - &total_pp
            name: total_pp
            description: The two together.
          - name: core_pp
            description: Rise in core consumer prices, which leave out groceries and energy.
          - name: based_on
            description: "`us_policy`, for a scenario that starts from it."
          - &change_pp
            name: change_pp
            description: "`total_pp`, less that of the scenario that this one is based on, on the same day. Null if there is none."
          - name: revenue_musd
            description: Added revenue a year once imports fall, in millions of dollars.
          - name: rates_by
            description: Whose rates `us_policy` has, and to what day. Null for a scenario that does not rest on it.
          - *standing
          - *caveat
          - *origin

      - name: tariff_by_country
        description: >
          One row per scenario and country, with markups constant in dollars. A scenario's rows sum
          to its total.
        columns:
          - *scenario
          - *scenario_name
          - &country_code
            name: country_code
            description: Census's code of the country.
          - &country
            name: country
            description: Its name.
          - *direct_pp
          - *indirect_pp
          - *total_pp
          - *change_pp
          - *standing
          - *caveat
          - *origin

      - name: tariff_by_category
        description: >
          One row per scenario and category of spending, with markups constant in dollars. A
          scenario's `_pp` columns sum to its total; `price_pct` does not sum.
        columns:
          - *scenario
          - *scenario_name
          - &pce_line
            name: pce_line
            description: The category's line in BEA's bridge table.
          - &pce_category
            name: pce_category
            description: Its name.
          - &pce_major_group
            name: pce_major_group
            description: The broader group that it is part of.
          - &spending_share_pct
            name: spending_share_pct
            description: Its percent of consumer spending.
          - name: price_pct
            description: The rise in its own price, in percent.
          - *direct_pp
          - *indirect_pp
          - *total_pp
          - *change_pp
          - *standing
          - *caveat
          - *origin

      - name: tariff_by_decile
        description: >
          One row per scenario and tenth of households by income, with markups constant in dollars.
          Average the dollars to get those of all households; do not sum. Scenario `collected` is
          the latest month of duties.
        columns:
          - *scenario
          - *scenario_name
          - name: decile
            description: 1 is the poorest tenth, and 10 the richest.
          - name: price_pct
            description: The cost as a percent of spending.
          - name: income_pct
            description: The cost as a percent of income.
          - name: household_usd
            description: The cost to a household, in dollars a year.
          - name: change_pp
            description: "`price_pct`, less that of the scenario that this one is based on. Null if there is none."
          - name: change_usd
            description: The same for `household_usd`.
          - *standing
          - *caveat
          - *origin

      - name: tariff_timeline
        description: >
          One row per scenario and day on which a rate changes, with markups constant in dollars.
          Each row is the whole effect from that day on, so do not sum.
        columns:
          - *scenario
          - *scenario_name
          - name: first_day
            description: The first day of these rates.
          - name: last_day
            description: Their last day, or the last to which us_policy is known. Null if there is no end.
          - *added_rate_pct
          - name: total_pp
            description: Rise in consumer prices, in percentage points.
          - *change_pp
          - *standing
          - *caveat
          - *origin

      - name: collected_tariffs
        description: >
          One row per month of collected duties, with markups constant in dollars. Imports and
          duties sum over months; rates and price effects do not.
        columns:
          - name: month
            description: The month's first day.
          - name: imports_musd
            description: Imports, in millions of dollars.
          - name: duties_musd
            description: Duties on them, in millions of dollars.
          - name: rate_pct
            description: Duties as a percent of imports.
          - name: base_year
            description: The year with whose rates the month is compared.
          - name: total_pp
            description: Rise in consumer prices if the added duties are passed on in full, in percentage points.
          - name: core_pp
            description: The same without food and energy.
          - name: core_goods_pp
            description: The same for core goods.
          - *standing
          - *caveat
          - *origin

      - name: tariff_exposure
        description: >
          One row per country and HTS chapter, with markups constant in dollars. `value_usd` sums to
          the imports of `trade_year`, and `total_pp` to the effect of a 1% tariff on all of them.
        columns:
          - *country_code
          - *country
          - name: hts_chapter
            description: The first two digits of the HTS code.
          - name: section_name
            description: The group of products that the chapter is in.
          - *trade_year
          - name: value_usd
            description: Imports, in dollars.
          - name: total_pp
            description: Rise in consumer prices for each percent of tariff, in percentage points.
          - *standing
          - *caveat
          - *origin

      - name: import_content
        description: >
          One row per category of spending, in the latest year and the finest tables of that year,
          with markups constant in dollars. `spending_share_pct` sums to 100, and `contribution_pp`
          to the import content of all spending.
        columns:
          - name: year
            description: The year of the input-output tables.
          - *pce_line
          - *pce_category
          - *pce_major_group
          - *spending_share_pct
          - name: direct_pct
            description: Imports bought as they are, as a percent of the category's spending.
          - name: indirect_pct
            description: Imported inputs to what is made at home, likewise.
          - name: contribution_pp
            description: The category's imports as a percent of all spending.
          - *standing
          - *caveat
          - *origin

      - name: inflation_by_year
        description: >
          One row per year, with margins as the national accounts observe them. The four parts sum
          to `total_pp`, and years sum to the rise over a span.
        columns:
          - &year
            name: year
            description: The year.
          - name: margins_pp
            description: Points of inflation due to margins.
          - name: labor_pp
            description: Points due to unit labor costs.
          - name: imports_pp
            description: Points due to imported inputs.
          - name: remainder_pp
            description: What the other parts leave unexplained.
          - name: total_pp
            description: Inflation at fixed weights, which differs from the official rate.
          - *standing
          - *caveat
          - *origin

      - name: inflation_by_industry
        description: >
          One row per year and industry, with margins as the national accounts observe them. A
          year's rows sum to `inflation_by_year`.
        columns:
          - *year
          - name: industry_code
            description: BEA's code of the industry.
          - name: industry_name
            description: Its name.
          - name: margins_pp
            description: Points of consumer inflation due to its margins.
          - name: unit_labor_costs_pp
            description: Points due to its unit labor costs.
          - name: imports_pp
            description: Points due to its imported inputs.
          - name: remainder_pp
            description: What those leave unexplained.
          - name: total_pp
            description: The four together.
          - *standing
          - *caveat
          - *origin

      - name: constraints_by_quarter
        description: >
          One row per quarter to 2023, in the baseline capacity model. Each column is a posterior median at
          an annual rate, with inflation measured from its mean. Average quarters; do not sum them.
        columns:
          - name: quarter
            description: The quarter's first day.
          - name: inflation_pp
            description: Consumer inflation less its mean, in percentage points a year.
          - name: model_pp
            description: The model's fit of that.
          - name: without_constraints_pp
            description: What the model gives for the same shocks if capacity never binds.
          - *standing
          - *caveat
          - *origin

      - name: wage_variance
        description: >
          One row per period and part of the variance of log earnings, by `kss_movers` on the leave-out
          sample, so match effects are in the residual. A period's shares sum to 100, and its variances to that of earnings.
        columns:
          - name: period
            description: The first and last year.
          - name: part
            description: Worker effects, firm effects, sorting (twice their covariance), or the residual.
          - name: log_variance
            description: Its part of the variance of log earnings.
          - name: share_pct
            description: The same as a percent of the whole.
          - name: standing
            description: "`sound`, `doubtful` or `illustrative`."
          - *caveat
          - *origin

      - name: shock_totals
        description: >
          One row per shock and economy, with the rise in consumer prices in the long run, if markups
          stay constant in dollars. Shocks are alternatives, so do not sum them.
        columns:
          - &shock
            name: scenario
            description: A built-in shock, or the stem of your file.
          - *scenario_name
          - &economy
            name: economy
            description: Its ISO code.
          - &source
            name: source
            description: The input-output table. Of several for one economy, only the best is here.
          - name: spending_year
            description: The year of the input-output tables.
          - name: direct_pp
            description: Through what households buy of the things whose price was changed.
          - name: indirect_pp
            description: Through domestic producers' costs.
          - name: distribution_pp
            description: Through the costs of transport, wholesale and retail.
          - &shock_total
            name: total_pp
            description: The rise in the level of consumer prices, in percentage points.
          - &core_pp
            name: core_pp
            description: The same without groceries and energy.
          - name: with_vat_pp
            description: The total if VAT rises with prices. Null on BEA's tables.
          - *standing
          - *caveat
          - *origin

      - name: shock_paths
        description: >
          One row per scenario, economy and month, for three years. It counts the costs of
          distribution, so a tariff's path ends a little above its row of `tariff_totals`.
        columns:
          - *shock
          - *scenario_name
          - *economy
          - *source
          - name: month
            description: From 0, in which the shock lands, to 36.
          - name: date
            description: The month's first day, for a tariff scenario with dates.
          - *shock_total
          - *core_pp
          - name: twelve_month_pp
            description: The effect on twelve-month inflation.
          - name: core_twelve_month_pp
            description: The same for core prices.
          - *standing
          - *caveat
          - *origin

      - name: economy_import_content
        description: >
          One row per economy, with the share of imports in its households' spending.
        columns:
          - *economy
          - name: economy_name
            description: Its name.
          - *source
          - name: year
            description: The year of that table.
          - name: direct_pct
            description: Imports that households buy, in percent of their spending.
          - name: indirect_pct
            description: Imports that go into what else they buy.
          - name: total_pct
            description: The two together.
          - *standing
          - *caveat
          - *origin
