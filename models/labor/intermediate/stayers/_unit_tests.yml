unit_tests:
  - name: a_window_needs_unbroken_years_in_one_market
    description: Windows are of two years here. Firm b has a gap, and firm c changes market in year 3.
    model: int_stayer_windows_opened
    overrides: {vars: {labor_stayer_years: 2}}
    given:
      - input: ref('int_labor_firms_combined')
        format: csv
        rows: |
          firm_id,year,market,value_added_usd
          a,1,m,1
          a,2,m,1
          a,3,m,1
          b,1,m,1
          b,3,m,1
          c,1,m,1
          c,2,m,1
          c,3,n,1
    expect:
      rows: [{firm_id: a, first_year: 1}, {firm_id: a, first_year: 2}, {firm_id: c, first_year: 1}]

  - name: stayers_need_company
    description: Firm b has one stayer, and in the window from year 2 firm a is alone in its market.
    model: int_stayer_firms_judged
    overrides: {vars: {labor_stayer_years: 8, labor_min_stayers: 2, labor_min_market_firms: 2}}
    given:
      - input: ref('int_stayer_spells_paid')
        format: sql
        rows: |
          select unnest(split('aaaabcc', '')) as firm_id, unnest([1, 1, 2, 2, 1, 1, 1]) as first_year,
            0 as pay_1, 1.0::double as weight
      - input: ref('int_labor_columns_listed')
        format: sql
        rows: select 'control_hours' as column_name
      - input: ref('int_stayer_windows_opened')
        format: sql
        rows: |
          select firm_id, first_year, 'm' as market
          from unnest(['a', 'b', 'c']) as firms (firm_id), unnest([1, 2]) as years (first_year)
    expect:
      format: csv
      rows: |
        firm_id,first_year,n_spells,dropped_by_rule
        a,1,2,
        c,1,2,
        b,1,1,few_stayers
        a,2,2,few_firms

  - name: overlapping_spells_make_one_run
    model: int_stayer_runs_merged
    given:
      - input: ref('int_stayer_spells_paid')
        format: sql
        rows: |
          select 'w' as worker_id, 1 as worker_key, 'a' as firm_id,
            unnest([1, 2, 3, 5, 20]) as first_year, unnest([8, 9, 10, 12, 27]) as last_year
      - input: ref('int_stayer_firms_judged')
        format: sql
        rows: select 'a' as firm_id, unnest(range(30)) as first_year, null::varchar as dropped_by_rule
    expect:
      rows: [{first_year: 1, last_year: 12}, {first_year: 20, last_year: 27}]
