models:
  - name: est_total_requirements
    description: The Leontief inverses, by level and year. Published as `total_requirements`.
  - name: est_import_sensitivity
    description: Equation (B.1) of Barbiero and Stein, by level, year and markup. Published as `import_sensitivity`.
