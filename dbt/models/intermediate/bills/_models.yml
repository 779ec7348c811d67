models:
  - name: int_bill_tariffs
    description: One row for each bill, with its prices and ratios.
  - name: int_bill_terms
    description: One row for each bill, with what its basic charge and power-factor adjustment rest on.
  - name: int_declared_volumes
    description: One row for each buyer and month with contract volumes by period.
  - name: int_period_energy
    description: One row for each period of each end user and month whose energy is needed by period.
  - name: int_bills_findings
    description: One row for each finding about the bills.
  - name: int_bills_lines
    description: One row for each statement line that a bill adds.
    data_tests:
      - totals_match:
          name: bill_lines_add_all_but_the_market_charges
          arguments:
            by: [participant_id, month]
            total: amount_yuan
            to: ref('bills')
            to_total: total_yuan - market_yuan
