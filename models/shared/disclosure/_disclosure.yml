models:
  - name: int_disclosure_rules_listed
    description: One row, with the rules of disclosure control. A study's models cannot see our vars, and read this.
