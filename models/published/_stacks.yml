# Each subject has its own part of these tables, so that building one subject needs no other.
# Publishing stacks the parts into the table that `union_into` names. A part that is `stacked_only`
# is published nowhere else.

sources:
  - name: published
    schema: marts
    description: Tables that publishing makes from the subjects' parts.
    tables:
      - &estimates
        name: estimates
        description: One row per subject, specification and parameter, for every scalar estimate.
        columns:
          - &subject
            name: subject
            data_type: varchar
            description: The subject, which is also its dbt tag.
          - name: specification
            data_type: varchar
            description: The variant of the method; `baseline` is the headline.
          - name: parameter
            data_type: varchar
            description: What is estimated. `_pct` marks percent and `_pp` percentage points.
          - name: estimate
            data_type: double
            description: The point estimate.
          - name: std_error
            data_type: double
            description: Its standard error. Null where none is computed.
          - name: ci_low
            data_type: double
            description: Lower end of the 95% confidence interval.
          - name: ci_high
            data_type: double
            description: Upper end of the 95% confidence interval.
          - name: n_obs
            data_type: bigint
            description: Observations behind it. Null for an accounting result.
          - name: label
            data_type: varchar
            description: The parameter and the specification in words.
          - &unit
            name: unit
            data_type: varchar
            description: The unit of the number.
          - &standing
            name: standing
            data_type: varchar
            description: "`sound`; `doubtful`, if it fails a check; or `illustrative`, if it rests on our assumptions more than on data."
          - &caveat
            name: caveat
            data_type: varchar
            description: Why it is not sound. Null if it is.

      - &headlines
        name: headlines
        description: One row per finding, as a sentence that can be quoted with its caveat.
        columns:
          - *subject
          - name: name
            data_type: varchar
            description: A key that stays the same from build to build.
          - name: finding
            data_type: varchar
            description: The sentence.
          - name: value
            data_type: double
            description: Its main number.
          - name: low
            data_type: double
            description: Lower end of the 95% interval, or of a range that the sentence describes.
          - name: high
            data_type: double
            description: Upper end of the same.
          - *unit
          - name: period
            data_type: varchar
            description: The time that it describes.
          - *standing
          - *caveat
          - name: place
            data_type: integer
            description: Its order among the subject's findings.
          - name: is_range
            data_type: boolean
            description: Whether `low` and `high` are a range over choices, and no interval.

      - &notices
        name: notices
        description: One row per thing to know of a subject's results, with the standing that it implies.
        columns:
          - *subject
          - name: code
            data_type: varchar
            description: The kind of notice. It stays the same whatever the wording.
          - name: estimate
            data_type: varchar
            description: What it is about, in words.
          - name: period
            data_type: varchar
            description: The time that it is about, if not all.
          - name: specification
            data_type: varchar
            description: A regular expression for the specifications of `marts.estimates` that it is about. Null for all.
          - name: parameter
            data_type: varchar
            description: The same for their parameters.
          - name: standing
            data_type: varchar
            description: The best standing that those numbers can have. `sound` leaves them as they are.
          - name: is_warning
            data_type: boolean
            description: Whether a build prints it.
          - name: notice
            data_type: varchar
            description: What is missing, approximated or in doubt.

      - &replication
        name: replication
        description: One row per subject and figure of its paper, beside our own. Every exhibit has a row, built or not.
        columns:
          - *subject
          - name: figure
            data_type: varchar
            description: What the figure measures.
          - name: published
            data_type: double
            description: The paper's value. Null where the exhibit prints none.
          - name: ours
            data_type: double
            description: This warehouse's value. Null where the data at hand do not give it.
          - name: comparable
            data_type: boolean
            description: False on the sample, and on data other than the paper's.
          - name: note
            data_type: varchar
            description: Where the figure is printed, and how ours differs in data or method.
          - name: label
            data_type: varchar
            description: The figure in words.
          - name: location
            data_type: varchar
            description: Its table, figure or section in the source.
          - name: verdict
            data_type: varchar
            description: "`reproduced` to the printed digits; `close`, within a tenth or inside our 95% interval; `differs`; `different data`, if it is not comparable; `not compared`, if the paper prints no number; or `not built`, if we have none."
          - name: n_groups
            data_type: bigint
            description: The categories, industries, sectors or markets that ours rests on. Null if it is not estimated across groups.
          - name: needs
            data_type: varchar
            description: What a figure of ours would need. Null if there is one.
          - name: mart
            data_type: varchar
            description: The mart with our version of the exhibit. Null if no build makes it.

      - &attrition
        name: attrition
        description: One row per subject, input and sample rule, in the order applied.
        columns:
          - *subject
          - name: source
            data_type: varchar
            description: The rows that are counted.
          - name: step
            data_type: integer
            description: Order of the rule; step 0 is the rows read.
          - name: rule
            data_type: varchar
            description: Why rows are set aside.
          - name: rows_dropped
            data_type: bigint
            description: Rows that this rule is the first to set aside.
          - name: rows_left
            data_type: bigint
            description: Rows that remain after it.

models:
  # `make generate` writes these from the subjects and the settings.
  - {<<: *estimates, name: tariffs_estimates, config: {meta: {union_into: estimates, stacked_only: true}},
     data_tests: [{unique_key: {arguments: {columns: [specification, parameter]}}}, {recovers_sample_truth: {name: tariffs_recovers_sample_truth, arguments: {subject: tariffs, assumes: {retail_wage_basis: materials, min_world_coverage: 0.9, passthrough_months_before: 12, passthrough_months_after: 9}}}}]}
  - {<<: *headlines, name: tariffs_headlines, config: {meta: {union_into: headlines, stacked_only: true}},
     data_tests: [{unique_key: {arguments: {columns: [name]}}}]}
  - {<<: *notices, name: tariffs_notices, config: {meta: {union_into: notices, stacked_only: false}}}
  - {<<: *replication, name: tariffs_replication, config: {meta: {union_into: replication, stacked_only: true}},
     data_tests: [{unique_key: {arguments: {columns: [figure]}}}]}
  - {<<: *attrition, name: tariffs_attrition, config: {meta: {union_into: attrition, stacked_only: true}},
     data_tests: [{unique_key: {arguments: {columns: [source, step]}}}, {not_null: {arguments: {column_name: step}}}]}
  - {<<: *estimates, name: shocks_estimates, config: {meta: {union_into: estimates, stacked_only: true}},
     data_tests: [{unique_key: {arguments: {columns: [specification, parameter]}}}, {recovers_sample_truth: {name: shocks_recovers_sample_truth, arguments: {subject: shocks, assumes: {home_economy: auto, shock_frequencies: files}}}}]}
  - {<<: *headlines, name: shocks_headlines, config: {meta: {union_into: headlines, stacked_only: true}},
     data_tests: [{unique_key: {arguments: {columns: [name]}}}]}
  - {<<: *notices, name: shocks_notices, config: {meta: {union_into: notices, stacked_only: false}}}
  - {<<: *replication, name: shocks_replication, config: {meta: {union_into: replication, stacked_only: true}},
     data_tests: [{unique_key: {arguments: {columns: [figure]}}}]}
  - {<<: *estimates, name: inflation_estimates, config: {meta: {union_into: estimates, stacked_only: true}},
     data_tests: [{unique_key: {arguments: {columns: [specification, parameter]}}}, {recovers_sample_truth: {name: inflation_recovers_sample_truth, arguments: {subject: inflation, assumes: {inflation_rho: estimate, inflation_weight: printed, inflation_io_year: 2017, inflation_base_year: 2019, inflation_trend_years: 2, inflation_min_pay_coverage: 0.25}}}}]}
  - {<<: *headlines, name: inflation_headlines, config: {meta: {union_into: headlines, stacked_only: true}},
     data_tests: [{unique_key: {arguments: {columns: [name]}}}]}
  - {<<: *notices, name: inflation_notices, config: {meta: {union_into: notices, stacked_only: false}}}
  - {<<: *replication, name: inflation_replication, config: {meta: {union_into: replication, stacked_only: true}},
     data_tests: [{unique_key: {arguments: {columns: [figure]}}}]}
  - {<<: *attrition, name: inflation_attrition, config: {meta: {union_into: attrition, stacked_only: true}},
     data_tests: [{unique_key: {arguments: {columns: [source, step]}}}, {not_null: {arguments: {column_name: step}}}]}
  - {<<: *estimates, name: labor_estimates, config: {meta: {union_into: estimates, stacked_only: true, disclosure: reviewed}},
     data_tests: [{unique_key: {arguments: {columns: [specification, parameter]}}}, {recovers_sample_truth: {name: labor_recovers_sample_truth, arguments: {subject: labor, assumes: {labor_periods: [], labor_tax_periods: [[2001, 2008], [2008, 2015], latest], labor_rolling_years: 0, labor_controls: year_age, labor_control_fit: joint, labor_base_year: 2015, labor_earnings_floor: 15000, labor_min_age: 25, labor_max_age: 60, labor_excluded_industries: ['92'], labor_min_movers: 2, labor_stayer_years: 8, labor_min_stayers: 10, labor_min_market_firms: 10, labor_exact_firms: 3000, labor_draws: 200, labor_seed: 1, labor_classes: 10, min_cell_firms: 10}}}}]}
  - {<<: *headlines, name: labor_headlines, config: {meta: {union_into: headlines, stacked_only: true, disclosure: reviewed}},
     data_tests: [{unique_key: {arguments: {columns: [name]}}}]}
  - {<<: *notices, name: labor_notices, config: {meta: {union_into: notices, stacked_only: false, disclosure: reviewed}}}
  - {<<: *replication, name: labor_replication, config: {meta: {union_into: replication, stacked_only: true, disclosure: reviewed}},
     data_tests: [{unique_key: {arguments: {columns: [figure]}}}]}
  - {<<: *attrition, name: labor_attrition, config: {meta: {union_into: attrition, stacked_only: true, disclosure: It holds only rounded counts.}},
     data_tests: [{unique_key: {arguments: {columns: [source, step]}}}, {not_null: {arguments: {column_name: step}}}]}
  - {<<: *estimates, name: phillips_estimates, config: {meta: {union_into: estimates, stacked_only: true, disclosure: reviewed}},
     data_tests: [{unique_key: {arguments: {columns: [specification, parameter]}}}, {recovers_sample_truth: {name: phillips_recovers_sample_truth, arguments: {subject: phillips, assumes: {phillips_nace2_year: 2008, phillips_max_price_ratio: 3, phillips_min_manufacturing_share: 0.7, phillips_min_quarters: 8, phillips_depreciation: 0.1, phillips_discount: 0.99, phillips_horizon: 8, phillips_instrument_lag: 2, phillips_seed: 1, min_cell_firms: 10}}}}]}
  - {<<: *headlines, name: phillips_headlines, config: {meta: {union_into: headlines, stacked_only: true, disclosure: reviewed}},
     data_tests: [{unique_key: {arguments: {columns: [name]}}}]}
  - {<<: *notices, name: phillips_notices, config: {meta: {union_into: notices, stacked_only: false, disclosure: reviewed}}}
  - {<<: *replication, name: phillips_replication, config: {meta: {union_into: replication, stacked_only: true, disclosure: reviewed}},
     data_tests: [{unique_key: {arguments: {columns: [figure]}}}]}
  - {<<: *attrition, name: phillips_attrition, config: {meta: {union_into: attrition, stacked_only: true, disclosure: It holds only rounded counts.}},
     data_tests: [{unique_key: {arguments: {columns: [source, step]}}}, {not_null: {arguments: {column_name: step}}}]}
  - {<<: *estimates, name: constraints_estimates, config: {meta: {union_into: estimates, stacked_only: true}},
     data_tests: [{unique_key: {arguments: {columns: [specification, parameter]}}}, {recovers_sample_truth: {name: constraints_recovers_sample_truth, arguments: {subject: constraints, assumes: {constraints_variants: [], constraints_first_quarter: 1990Q1, constraints_first_binding: 2020Q2, constraints_last_quarter: latest, constraints_import_baskets: broad, constraints_seed: 1}}}}]}
  - {<<: *headlines, name: constraints_headlines, config: {meta: {union_into: headlines, stacked_only: true}},
     data_tests: [{unique_key: {arguments: {columns: [name]}}}]}
  - {<<: *notices, name: constraints_notices, config: {meta: {union_into: notices, stacked_only: false}}}
  - {<<: *replication, name: constraints_replication, config: {meta: {union_into: replication, stacked_only: true}},
     data_tests: [{unique_key: {arguments: {columns: [figure]}}}]}
  - {<<: *attrition, name: constraints_attrition, config: {meta: {union_into: attrition, stacked_only: true}},
     data_tests: [{unique_key: {arguments: {columns: [source, step]}}}, {not_null: {arguments: {column_name: step}}}]}
  - {<<: *estimates, name: wall_estimates, config: {meta: {union_into: estimates, stacked_only: true}},
     data_tests: [{unique_key: {arguments: {columns: [specification, parameter]}}}, {recovers_sample_truth: {name: wall_recovers_sample_truth, arguments: {subject: wall, assumes: {}}}}]}
  - {<<: *headlines, name: wall_headlines, config: {meta: {union_into: headlines, stacked_only: true}},
     data_tests: [{unique_key: {arguments: {columns: [name]}}}]}
  - {<<: *notices, name: wall_notices, config: {meta: {union_into: notices, stacked_only: false}}}
  - {<<: *replication, name: wall_replication, config: {meta: {union_into: replication, stacked_only: true}},
     data_tests: [{unique_key: {arguments: {columns: [figure]}}}]}
  - {<<: *attrition, name: wall_attrition, config: {meta: {union_into: attrition, stacked_only: true}},
     data_tests: [{unique_key: {arguments: {columns: [source, step]}}}, {not_null: {arguments: {column_name: step}}}]}
  # End of the generated part.
