models:
  - name: int_green_admission_checks
    description: One row for each check on who is in the market.
  - name: int_green_compliance
    description: One row for each check of a quota or a trading date.
  - name: int_green_party_checks
    description: One row for each check on who trades with whom, and from when.
  - name: int_plan_revision_checks
    description: One row for each check of a revised plan.
  - name: int_plan_revision_findings
    description: One row for each warning about a revised plan.
  - name: int_revised_months
    description: One row for each revision and month, with the plan before it.
