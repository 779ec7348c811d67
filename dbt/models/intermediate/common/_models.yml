models:
  - name: int_findings
    description: One row for each finding about the inputs or a rulebook's figures.
  - name: int_provisional_months
    description: One row for each settled participant-month that a blocker touches.
