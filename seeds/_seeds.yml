seeds:
  - name: published_figures
    description: Figures from the papers, and from others who measure the tariffs of 2025-26. Only the replication marts read them. Where an exhibit prints no number, `published` is blank.
    config:
      column_types: {published: double}
    data_tests:
      - unique_key: {arguments: {columns: [subject, figure]}}

  - name: published_exhibits
    description: >
      Each table, figure and section that `published_figures` cites, with the mart that has our
      version and what a figure of ours needs. One that we do not build has no mart.
    data_tests:
      - unique_key: {arguments: {columns: [subject, location]}}

  - name: margin_industries
    description: The industries that earn each margin of the PCE bridge, by the start of their BEA codes.
    config:
      column_types: {code_prefix: varchar}

  - name: pce_category_renamings
    description: PCE categories that BEA has renamed. Names that differ only in case, punctuation or brackets need no row.

  - name: pce_price_substitutes
    description: Price series, in order of preference, for a category of the bridge that has none of its name. The bridge books tenants' rent under landlord durables.

  - name: io_findings
    description: The kinds of odd cell in `io_diagnostics`, and what is done with each.

  - name: bea_known_imbalances
    description: Codes whose cells miss their total in BEA's own files. They go to `io_diagnostics` and do not stop a build.
    config:
      column_types: {code: varchar}

  - name: eu_members
    description: Members of the European Union, with their Census codes and the years in which the EU's total holds them.
    config:
      column_types: {country_code: varchar, last_year: integer}

  - name: iso_countries
    description: The two- and three-letter country codes of ISO 3166-1.

  - name: economy_titles
    description: Each economy's short name, and the other labels that input-output tables give it or its parts.
    config:
      column_types: {other_names: varchar}

  - name: country_aliases
    description: Other names by which a scenario may call a country.

  - name: special_trade_codes
    description: Census codes outside NAICS that have a BEA commodity. Goods returned (980000) and special provisions (990000) have none.
    config:
      column_types: {naics: varchar}

  - name: ces_supersectors
    description: The NAICS codes in each supersector of BLS's Current Employment Statistics. Total private, with none, stands for any.
    config:
      column_types: {supersector: varchar, naics: varchar}

  - name: end_use_series
    description: >
      The end-use import price index that stands for each BEA commodity, by the start of its code.
      The longest prefix wins, then the narrowest series. This mapping is our own, compiled by a
      language model.
    config:
      column_types: {code_prefix: varchar}

  - name: pooled_naics
    description: NAICS codes that Census and BEA divide differently. Their trade is pooled and split by BEA's imports.
    config:
      column_types: {naics: varchar, pooled_naics: varchar}

  - name: form_lines
    description: >
      The lines of each tax form that add up to a variable, each landing in column `line_<line>`.
      A row holds from `first_year` to `last_year`, or always if they are blank. A variable `rest_of_*`
      is a total less lines that cannot exceed it, and shows whether a file is numbered as the seed expects.
    config:
      column_types: {form: varchar, line: varchar, first_year: integer, last_year: integer}

  - name: payroll_taxes
    description: The employee's FICA rates, as the labor paper takes them, and the yearly cap on Social Security wages.
    config:
      column_types: {social_security_rate: double, medicare_rate: double}

  - name: census_regions
    description: The census region of each state.

  - name: naics_sectors
    description: The valid two-digit NAICS codes, as goods or services.
    config:
      column_types: {industry: varchar}

  - name: manufacturing_sectors
    description: >
      NACE Rev. 2 divisions of manufacturing, and those that rule (iii) excludes. Electrical
      equipment is kept, as in the paper's tables, though its text excludes it.
    config:
      column_types: {division: varchar}

  - name: nber_sectors
    description: Short names of the sectors of the NBER-CES database, by two digits of SIC or three of NAICS.
    config:
      column_types: {sector: varchar}

  - name: returns_to_scale_cases
    description: >
      The cases in which the Phillips curve's slope is given under non-constant returns (section
      OA.1.2). Add a row to add one. Blank returns are our estimate, and 0.965 is the paper's. The
      elasticities of demand are our own: 6 is a markup of 20%, and 11 one of 10%.
    config:
      column_types: {demand_elasticity: double, short_run_returns: double}
    data_tests:
      - unique_key: {arguments: {columns: [specification]}}

  - name: quantity_units
    description: Units that are a fixed multiple of another, in lower case and without spaces.
    config:
      column_types: {factor: double}

  - name: pricing_specifications
    description: The variants of the pricing equation. Add a row to add one. `price_lag` is the age, in periods, of the price that is an instrument.
    data_tests:
      - unique_key: {arguments: {columns: [specification]}}
    columns:
      - name: time_effects
        data_tests:
          - accepted_values: {arguments: {values: [sector, industry]}}
      - name: cost
        data_tests:
          - accepted_values: {arguments: {values: [cost, cost_variable_returns]}}

  - name: import_price_substitutes
    description: The price index of NIPA table 4.2.4 that stands in for an end-use series in years that BLS's lacks.

  - name: qfr_groups
    description: The QFR's groups, by the start of their names, that add up to retail and to the rest of the economy.

  - name: constraint_calibration
    description: The calibrated parameters and steady-state shares of Comin, Johnson and Jones (Tables A4 and A5).
    config:
      column_types: {value: double}

  - name: constraint_priors
    description: >
      The priors of Table A6, for variant `all`, with its posterior mode as the start of our search.
      Those of the other variants are our own. Without a family, a parameter is held at its start.
    config:
      column_types: {mean: double, sd: double, start: double}

  - name: constraint_duration_prior
    description: The prior probability of each duration, in quarters (section A.4.4).
    config:
      column_types: {probability: double}
    data_tests:
      - unique_key: {arguments: {columns: [duration]}}

  - name: constraint_baskets
    description: The series of spending and prices that are added, or taken away, to make each basket. A part's rough size against the others' serves only to tell millions from billions.

  - name: constraint_efforts
    description: Each effort's chains, the draws of a chain with its burn-in, the draws behind the bands, and the test of convergence. An adaptive run stops when it passes, so its draws are a limit.

  - name: constraint_variants
    description: The variants of the model, with the observables that each needs beyond the baseline's, and whether an adaptive run includes it.
    config:
      column_types: {slack_prior: double}

  - name: constraint_facts_listed
    description: The series behind Figures 1 to 4. A fact is one series, or its ratio to another.
    config:
      column_types: {figure: varchar}

  - name: wall_parameters
    description: The parameters of the capacity wall, with their defaults and bounds, and whether each is the appendix's or ours.
    config:
      column_types: {value: double, lowest: double, highest: double}

  - name: wall_standard_experiments
    description: What each of the built-in experiments changes. A user's rows in `wall/experiments` add to these.
    config:
      column_types: {value: double}

  - name: wall_chains
    description: The chain, or the exogenous block, of each industry, by the longest start of its BEA code. Our own rule.
    config:
      column_types: {code_prefix: varchar}

  - name: hts_sections
    description: The sections of the Harmonized System by chapter, under our own short names.

  - name: us_policy_rates
    description: >
      US tariffs since January 2025, as rows of a scenario. Compiled by a language model from The
      Budget Lab at Yale's tracker, Trade War Tracker and customs brokers' notices, and not checked
      against the Federal Register. The last rows exempt chapters 98 and 99.
    config:
      column_types: {authority: varchar, country: varchar, rate_pct: double, exempt_relief: double}

  - name: us_policy_displacements
    description: The programs that displace each program of `us_policy`, wholly or on the share of value that they tax.

  - name: product_list_headings
    description: The product lists that are a few headings long, as The Budget Lab at Yale's tracker gives them.
    config:
      column_types: {hts: varchar}

  - name: product_list_sources
    description: >
      How each product list comes from the trackers' files: the rows of a group, those with a prefix,
      cut to so many digits, and without the codes of another file.
    config:
      column_types: {own_group: varchar, prefix: varchar}

  - name: content_chapters
    description: The chapters of the HTS whose goods count as wholly of a metal.
    config:
      column_types: {chapter: varchar}

  - name: estimate_terms
    description: Plain words for the parameters and specifications of marts.estimates. A name takes the first row, by `place`, whose regular expression matches it.

  - name: wall_properties
    description: What the appendix states of its model, as bounds on (measure - less) / divisor. Where it gives only a word, such as "modest", the bounds are our reading of it.
    config:
      column_types: {lowest: double, highest: double}

  - name: standard_shocks
    description: The shocks that every build prices, as rows of a shock file. Each is priced on every national table that can price it.
    config:
      column_types: {code: varchar, change_pct: double}

  - name: named_codes
    description: What a code such as `oil` stands for. Crude oil and gas share one commodity, and are told apart by their buyers. `~` takes whichever sector has that division of NACE.
    config:
      column_types: {code: varchar, buyers: varchar, fraction: double, assumption: varchar}

  - name: default_frequencies
    description: The fraction of prices reset in a month where `stickiness/` is silent, by the longest start of a summary code. Published consumer frequencies serve only for goods.
    config:
      column_types: {code_prefix: varchar, producer_frequency: double, consumer_frequency: double}
