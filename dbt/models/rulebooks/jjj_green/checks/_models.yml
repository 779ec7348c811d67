models:
  - name: int_green_admission_checks
    description: One row for each check on who is in the market.
  - name: int_green_compliance
    description: One row for each check of a quota or a trading date.
  - name: int_green_party_checks
    description: One row for each check on who trades with whom, and from when.
  - name: int_plan_revision_checks
    description: One row for each check of a revised plan.
