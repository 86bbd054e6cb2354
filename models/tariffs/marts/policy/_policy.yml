models:
  - name: tariff_policy
    description: >
      One row per row of the scenario `us_policy`, as a scenario file would have it. The built-in
      rates are compiled by a language model, and unchecked against the Federal Register. Your
      updates follow them. Empty if any list or share is missing. Do not sum its rows.
    config:
      meta:
        needs: every product list and share of us_policy
    data_tests:
      - unique_key: {arguments: {columns: [source_row]}}
    columns:
      - name: source_row
        data_type: bigint
        description: Its row in the seed `us_policy_rates`. Displacements are numbered from 1001, and an update is 10000 plus its row in your file.
      - name: program
        data_type: varchar
        description: A set of rows of which one applies to each import. Programs add up.
      - name: authority
        data_type: varchar
        description: The law behind the program, or else the program's name.
      - name: country
        data_type: varchar
        description: Census's code, or * for all. An update's is as written.
      - name: hts
        data_type: varchar
        description: "* for all goods, or an update's prefix; null where a list is named."
      - &list
        name: list
        data_type: varchar
        description: Name of a product list; see `product_lists`.
      - name: rate_pct
        data_type: double
        description: The rate, in percent, on top of 2024's.
      - name: mode
        data_type: varchar
        description: "`add`; `floor`, which raises the whole rate to this one; or `end`."
      - name: effective_date
        data_type: date
        description: Its first day.
      - name: end_date
        data_type: date
        description: Its last day. Null if it has none.
      - name: exempt_relief
        data_type: double
        description: The fraction of the exempt share that it spares.
      - name: content
        data_type: varchar
        description: The material whose share of value it taxes. Null for the whole value.
      - name: displaced_by
        data_type: varchar
        description: The programs that displace this one.
      - name: displacement
        data_type: varchar
        description: "`whole`, or on the `share` of value that they tax."
      - name: base_year
        data_type: integer
        description: The year whose rates and imports it starts from.
      - name: current_to
        data_type: date
        description: The day to which the policy is known, which is `compiled_to`, or your `known_to` if that is later.
      - name: compiled_to
        data_type: date
        description: The built-in rows have no later amendments.
      - name: updates_path
        data_type: varchar
        description: The file of your updates. Null if there is none.
      - name: is_update
        data_type: boolean
        description: Whether the row comes from that file.

  - name: tariff_rules
    description: >
      One row per row of a scenario, yours or built in, as it is written. The rows that one takes
      from `us_policy` are in `tariff_policy`. Do not sum its rows.
    columns:
      - name: scenario
        data_type: varchar
        description: Name of the scenario.
      - name: path
        data_type: varchar
        description: Its file, or `built in` or `us_policy`.
      - name: source_row
        data_type: bigint
        description: The row of the file.
      - name: program
        data_type: varchar
        description: A set of rows of which one applies to each import. Programs add up.
      - name: authority
        data_type: varchar
        description: The law behind the program.
      - name: country
        data_type: varchar
        description: A name or code, or * for all.
      - name: hts
        data_type: varchar
        description: An HTS prefix, or * for all goods.
      - name: list
        data_type: varchar
        description: Name of a product list; see `product_lists`.
      - name: rate_pct
        data_type: double
        description: The rate, in percent.
      - name: mode
        data_type: varchar
        description: "`add`, `floor` or `end`. Null means `add`."
      - name: effective_date
        data_type: date
        description: Its first day.
      - name: end_date
        data_type: date
        description: Its last day.
      - name: exempt_content
        data_type: boolean
        description: Whether it spares the exempt share.
      - name: exempt_relief
        data_type: double
        description: The fraction of the exempt share that it spares.
      - name: content
        data_type: varchar
        description: The material whose share of value it taxes.
      - name: displaced_by
        data_type: varchar
        description: The programs that displace this one.
      - name: displacement
        data_type: varchar
        description: "`whole`, `share` or `none`."
      - name: base_year
        data_type: bigint
        description: The year of trade and input-output tables that it asks for.
      - name: based_on
        data_type: varchar
        description: The scenario that it starts from.
      - name: priced_on
        data_type: date
        description: The day on which its totals are priced.
      - name: known_to
        data_type: date
        description: In the updates to `us_policy`, the day to which they are complete.

  - name: tariff_policy_by_section
    description: >
      One row per markup, country, section of the HTS and run of days, with a part of the effect of
      `us_policy`. Runs overlap, so add up all rows that include a day. The report's explorer starts
      from it. Before summing, filter to one value of `markup`. Keep only the rows in force on one
      day.
    columns:
      - name: markup
        data_type: varchar
        description: "What stays fixed when costs rise: `constant_dollar` or `constant_percent` profit."
      - &country_code
        name: country_code
        data_type: varchar
        description: Census's code; see `countries`.
      - name: section
        data_type: integer
        description: Section of the HTS.
      - name: first_day
        data_type: date
        description: First day in force.
      - &last_day
        name: last_day
        data_type: date
        description: Last day in force. Null if there is no end.
      - name: direct_pp
        data_type: double
        description: Rise in PCE prices through imports that consumers buy, in percentage points.
      - name: indirect_pp
        data_type: double
        description: Rise through imported inputs, in percentage points.

  - name: product_lists
    description: >
      One row per product list, code and run of days. The trackers' lists are by The Budget Lab at
      Yale and Trade War Tracker.
    columns:
      - *list
      - name: hts
        data_type: varchar
        description: An HTS prefix.
      - name: first_day
        data_type: date
        description: First day on the list. Null if it always was.
      - *last_day
      - name: source
        data_type: varchar
        description: "`product_lists` for the plain table, `trackers` or `built in`."

  - name: content_shares
    description: >
      One row per material and traded HTS code. Do not sum its rows.
    data_tests:
      - unique_key: {arguments: {columns: [content, hts]}}
    columns:
      - name: content
        data_type: varchar
        description: The material, such as steel.
      - &hts
        name: hts
        data_type: varchar
        description: Code of the Harmonized Tariff Schedule, without dots.
      - name: share
        data_type: double
        description: Its fraction of the value. One in the metal's own chapters, and zero if it is not listed.
      - name: is_estimate
        data_type: boolean
        description: The material's shares are The Budget Lab at Yale's input-output estimates, not declared content.

  - name: exempt_shares
    description: >
      One row per country, traded HTS code and set of exempt shares. Do not sum its rows.
    columns:
      - *country_code
      - *hts
      - name: first_day
        data_type: date
        description: First day on which the set is used. Null for a country's earliest.
      - *last_day
      - name: dated
        data_type: date
        description: The set's own first_day. Null if it has none.
      - name: exempt_share
        data_type: double
        description: Fraction of the value that a content exemption spares.

  - name: hts_changes
    description: >
      One row per old HTS code and code that replaced it.
    config:
      meta:
        needs: "policy/: changes of HTS codes"
    columns:
      - name: old_hts
        data_type: varchar
        description: The earlier code.
      - name: new_hts
        data_type: varchar
        description: The later code.

  - name: household_groups
    description: >
      One row per level and PCE line that is in a spending group. Do not sum its rows. To compare
      like with like, filter on `level`.
    data_tests:
      - unique_key: {arguments: {columns: [level, pce_line]}}
    columns:
      - name: level
        data_type: varchar
        description: "`summary` or `detail`."
      - name: pce_line
        data_type: integer
        description: Line of the PCE bridge; see `pce_categories`.
      - &spending_group
        name: spending_group
        data_type: varchar
        description: A major type of consumer spending.

  - name: household_spending
    description: >
      One row per income decile and spending group. Only `spending_musd` adds up over rows.
    data_tests:
      - unique_key: {arguments: {columns: [decile, spending_group]}}
    columns:
      - name: decile
        data_type: integer
        description: Decile of household income, from 1, the poorest.
      - *spending_group
      - name: spending_musd
        data_type: double
        description: The decile's spending on it, in millions of dollars.
      - name: income_usd
        data_type: double
        description: Mean income of a household of the decile.
      - name: spending_to_income
        data_type: double
        description: The decile's spending over its income.

  - name: tariff_policy_exposure
    description: >
      One row per markup, country and section of the HTS: the effect of one more point of tariff, on
      the years that price `us_policy`. Before summing, filter to one value of `markup`.
    columns:
      - name: markup
        data_type: varchar
        description: "What stays fixed when costs rise: `constant_dollar` or `constant_percent` profit."
      - *country_code
      - name: country
        data_type: varchar
        description: Its name.
      - name: section
        data_type: integer
        description: Section of the HTS.
      - name: direct_pp
        data_type: double
        description: Rise in PCE prices through imports that consumers buy, in percentage points.
      - name: indirect_pp
        data_type: double
        description: Rise through imported inputs.
      - name: exempt_direct_pp
        data_type: double
        description: The part of the direct rise that a content exemption spares.
      - name: exempt_indirect_pp
        data_type: double
        description: The part of the indirect rise that it spares.
