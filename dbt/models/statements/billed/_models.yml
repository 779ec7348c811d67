models:
  - name: int_exchange_only_lines
    description: One row for each line that is withheld only for want of the exchange's totals, and the blocker that says so.
  - name: int_billed_amounts
    description: One row for each received statement and line of it that only the exchange can compute.
  - name: int_as_billed_lines
    description: The statement lines that take their amount from a received statement.
    data_tests:
      - unique_key: {arguments: {columns: [participant_id, month, line_type]}}
  - name: int_billed_blockers
    description: One row for each blocker that a received statement can lift, and whether one has.
  - name: int_billed_findings
    description: One row for each line that is taken as billed, or that two statements disagree on.
