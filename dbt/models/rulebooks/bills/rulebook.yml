# The end user's bill comes on top of whatever its market charges, so this rulebook has no market of its own.
gives:
  labels: [bills_labels]
  bill_lines: [int_bills_lines]
  findings: [int_bills_findings]
