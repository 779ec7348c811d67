models:
  - name: int_billed_lines
    description: One row for each participant, line type and month up to the latest closed one, as billed so far.
  - name: int_closing_horizon
    description: "One row: the latest closed month, and the month in which corrections are booked."
