unit_tests:
  - name: a_change_across_a_missing_month_says_so_and_a_year_goes_by_the_calendar
    model: int_series_changes_taken
    given:
      - input: ref('stg_macro__series')
        format: csv
        fixture: october_2025_missing
    expect:
      rows:
        - {date: 2024-11-01, months_since_previous: null, annual_change_pct: null}
        - {date: 2025-07-01, months_since_previous: 8, annual_change_pct: null}
        - {date: 2025-08-01, months_since_previous: 1, annual_change_pct: null}
        - {date: 2025-09-01, months_since_previous: 1, annual_change_pct: null}
        - {date: 2025-11-01, months_since_previous: 2, annual_change_pct: 50}
        - {date: 2025-12-01, months_since_previous: 1, annual_change_pct: null}

  - name: a_quarter_with_a_missing_month_has_no_mean
    model: int_series_quarters_averaged
    given:
      - input: ref('stg_macro__series')
        format: csv
        fixture: october_2025_missing
    expect:
      rows:
        - {t: 8102, value: 120}
