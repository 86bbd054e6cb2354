models:
  - name: int_tax_forms_counted
    description: One row per year of W-2s.

  - name: int_tax_deflators_based
    description: One row per year of W-2s, with the factor that turns its dollars into the base year's.

  - name: int_labor_worker_ids_numbered
    description: One row per worker, with a number in place of the id.

  - name: int_labor_firm_ids_numbered
    description: One row per firm, with a number in place of the id.

  - name: int_tax_wages_keyed
    description: One row per W-2, under numbers.

  - name: int_tax_jobs_chosen
    description: One row per worker and year, under numbers, with the best-paying employer and nominal wages.

  - name: int_tax_jobs_aged
    description: One row per worker and year, with the best-paying employer, real earnings there and in all, and age.

  - name: int_tax_filers_taxed
    description: One row per filer and year, with real gross income, federal tax and net income.

  - name: int_tax_firms_measured
    description: One row per firm and year with a return, with its market and its real accounts.
    data_tests:
      - unique_key: {arguments: {columns: [firm_id, year]}}
