models:
  - name: int_transfer_deliveries
    description: The rows of the mart `transfer_deliveries`.
  - name: int_transfer_findings
    description: One row for each blocker or warning about a transfer.
  - name: int_transfer_lines
    description: One row for each statement line of a transfer's giver.
