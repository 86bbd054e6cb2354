models:
  - name: int_products_described
    description: One row per PRODCOM code and NACE revision, with its official unit.
  - name: int_production_quartered
    description: One row per firm, quarter, product, unit and verdict.
  - name: int_cn_codes_mapped
    description: One row per year of customs records and CN code. pc8 is null where it has several.
  - name: int_customs_quartered
    description: One row per firm, quarter, flow, country, CN code, unit and verdict.
  - name: int_production_netted
    description: One row per firm, quarter, product and unit, with sales at home.
  - name: int_products_offered
    description: One row per domestic or foreign seller, quarter, code and unit.
  - name: int_industries_harmonized
    description: One row per seller, year and PRODCOM code, with its NACE Rev. 2 industry.
  - name: int_products_classified
    description: The products offered, with their industries.
  - name: int_codes_linked
    description: One row per seller, first quarter, and link from a code of the quarter before.
  - name: int_product_prices_compared
    description: One row per seller, quarter, product and unit, with its price change or the reason for none.
