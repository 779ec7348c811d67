# What every market starts from, and the methods that an edition can choose by its terms.
gives:
  labels: [common_labels, input_labels, wholesale_labels, period_labels]
  lines: [int_contract_lines, int_deviation_lines, int_unbound_retail_lines, int_buyback_lines]
  findings: [int_metering_findings, int_calendar_findings, int_period_findings, int_wholesale_findings, int_skipped_checks]
  compliance: [int_wholesale_compliance]
  wholesale_months: [int_banded_settlements]
  generator_months: [int_auction_generators]
  projections: [int_banded_projections]
