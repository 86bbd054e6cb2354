# These read the real seed form_lines, so they also check its line numbers.
unit_tests:
  - name: box_1_stands_in_for_boxes_3_and_5
    model: int_tax_wages_keyed
    given:
      - input: ref('stg_tax__w2')
        format: csv
        rows: |
          worker_id,firm_id,wages_usd,social_security_wages_usd,medicare_wages_usd
          w,a,450,300,500
          w,a,300,,
          w,b,,20,
      - &worker_ids
        input: ref('int_labor_worker_ids_numbered')
        rows: [{worker_id: w, worker_key: 1}]
      - input: ref('int_labor_firm_ids_numbered')
        rows: [{firm_id: a, firm_number: 1}, {firm_id: b, firm_number: 2}]
    expect:
      format: csv
      rows: |
        worker_key,firm_number,wages_usd,social_security_excess_usd,medicare_excess_usd
        1,1,450,-150,50
        1,1,300,,
        1,2,0,20,

  - name: the_main_employer_pays_most_over_all_its_forms
    model: int_tax_jobs_chosen
    given:
      - input: ref('int_tax_wages_keyed')
        format: csv
        rows: |
          worker_key,year,firm_number,wages_usd,medicare_excess_usd
          1,2001,1,30,1
          1,2001,1,30,
          1,2001,2,50,2
          1,2002,2,70,
          1,2003,1,40,
          1,2003,2,40,
          1,2004,1,5,
          1,2004,2,6,
    expect:
      format: csv
      rows: |
        year,firm_number,wages_usd,all_wages_usd,medicare_excess_usd
        2001,1,60,110,3
        2002,2,70,70,
        2003,1,40,80,
        2004,2,6,11,

  - name: earnings_are_deflated_and_ages_follow_from_births
    model: int_tax_jobs_aged
    given:
      - input: ref('int_tax_jobs_chosen')
        format: csv
        rows: |
          worker_key,year,firm_number,wages_usd,all_wages_usd
          1,2001,1,60,110
          1,2002,2,70,70
          1,2003,1,40,80
      - *worker_ids
      - input: ref('stg_tax__dm1')
        rows: [{worker_id: w, birth_year: 1970, sex: F}]
      - input: ref('int_tax_deflators_based')
        rows: [{year: 2001, to_real: 2}, {year: 2002, to_real: 1}, {year: 2003, to_real: 1}]
    expect:
      format: csv
      rows: |
        year,firm_number,earnings_usd,all_earnings_usd,age,sex
        2001,1,120,220,31,F
        2002,2,70,70,32,F
        2003,1,40,80,33,F

  - name: tenure_counts_earlier_years_as_main_employer_across_a_gap
    model: worker_years
    given:
      - input: ref('int_tax_jobs_aged')
        rows:
          - {worker_key: 1, year: 2001, firm_number: 1}
          - {worker_key: 1, year: 2002, firm_number: 2}
          - {worker_key: 1, year: 2003, firm_number: 1}
      - input: ref('int_labor_full_sample_selected')
        rows: [{source: tax, worker_key: 1, year: 2002}, {source: tax, worker_key: 1, year: 2003}]
      - input: ref('int_labor_worker_ids_numbered')
        rows: [{worker_key: 1, worker_id: w}]
      - input: ref('int_labor_firm_ids_numbered')
        rows: [{firm_number: 1, firm_id: a}, {firm_number: 2, firm_id: b}]
    expect:
      rows: [{year: 2002, tenure: 0}, {year: 2003, tenure: 1}]

  - name: household_income_is_net_of_income_and_payroll_taxes
    description: >
      Gross is 1000 - 30 - 20 + 5. Income tax is 10 - 4 + 100 + 1 + 2 + 3. Payroll tax is a quarter
      of the cap of 400 and an eighth of 800.
    model: int_tax_filers_taxed
    given:
      - input: ref('stg_tax__f1040')
        format: sql
        rows: |
          select 'w' as worker_id, 2005 as year, map {
            '22': 1000, '19': 30, '20a': 20, '8b': 5, '13': 55,
            '63': 10, '74': 4, '64': 100, '65': 1, '70': 2, '71': 3
          } as lines
      - input: ref('int_tax_jobs_chosen')
        rows:
          - {worker_key: 1, year: 2005, all_wages_usd: 750, social_security_excess_usd: -150, medicare_excess_usd: 50}
      - *worker_ids
      - input: ref('payroll_taxes')
        rows: [{year: 2005, social_security_cap_usd: 400, social_security_rate: 0.25, medicare_rate: 0.125}]
      - input: ref('int_tax_deflators_based')
        rows: [{year: 2005, to_real: 1}]
      - &form_lines
        input: ref('form_lines')
        rows: []
    expect:
      rows: [{gross_usd: 955, gross_less_gains_usd: 900, federal_tax_usd: 312, net_usd: 693}]

  - name: firm_accounts_follow_the_lines_of_each_form
    description: >
      The manufacturer gets back 100 - 60 of production wages. The S corporation has no value
      added and an invalid industry. The partnership reports line 3 itself.
    model: int_tax_firms_measured
    overrides: {vars: {labor_earnings_floor: 50}}
    given:
      - input: ref('stg_tax__business_returns')
        format: sql
        rows: |
          select *, 2005 as year, '00001' as zip from (values
            ('c', '1120', '332710', map {
              '1c': 500, '2': 300, '11': 210, '12': 10, '13': 50, '18': 7, '20': 20, '23': 3,
              '24': 4, '27': 120, 'j_5a': 1
            }),
            ('s', '1120S', '990000', map {
              '1c': 100, '2': 100, '7': 1, '8': 2, '13': 4, '14': 8, '17': 16, '18': 32, '20': 70
            }),
            ('p', '1065', '541110', map {
              '1c': 90, '2': 10, '3': 81, '9': 1, '10': 2, '15': 4, '16c': 8, '18': 16, '19': 32,
              '21': 70, 'k_16l': 5
            })
          ) as returns (firm_id, form, naics, lines)
      - input: ref('int_tax_wages_keyed')
        rows: &wages [{firm_number: 1, year: 2005, wages_usd: 90}, {firm_number: 2, year: 2005, wages_usd: 40}]
      - input: ref('stg_tax__f1099')
        rows: [{firm_id: c, year: 2005, nonemployee_pay_usd: 10}]
      - input: ref('int_tax_jobs_chosen')
        rows: *wages
      - input: ref('int_labor_firm_ids_numbered')
        rows: [{firm_id: c, firm_number: 1}, {firm_id: p, firm_number: 2}]
      - input: ref('int_tax_deflators_based')
        rows: [{year: 2005, to_real: 1}]
      - input: ref('stg_tax__zip_cz')
        rows: [{zip: "00001", commuting_zone: "100", state: OH}]
      - input: ref('census_regions')
        rows: [{state: OH, region: Midwest}]
      - input: ref('naics_sectors')
        rows: [{industry: "33", sector: goods}, {industry: "54", sector: services}]
      - *form_lines
    expect:
      format: csv
      rows: |
        firm_id,market,broad_market,size,wage_bill_usd,value_added_usd,net_value_added_usd,ebitd_usd,operating_profits_usd,taxable_compensation_usd,nontaxable_compensation_usd,is_multinational
        c,33-100,Midwest goods,1,100,240,220,117,107,60,7,true
        s,,,0,0,,,42,-58,3,48,false
        p,54-100,Midwest services,0,40,81,73,32,22,3,48,true
