models:
  - name: stg_tax__w2
    description: One row per Form W-2.
  - name: stg_tax__f1099
    description: One row per Form 1099-MISC.
  - name: stg_tax__f1040
    description: One row per year and filer, with the lines of Form 1040 as a map.
  - name: stg_tax__business_returns
    description: One row per year and firm, with the lines of its return as a map.
  - name: stg_tax__dm1
    description: One row per person.
  - name: stg_tax__zip_cz
    description: One row per ZIP code.
  - name: stg_tax__cpi
    description: One row per year.
