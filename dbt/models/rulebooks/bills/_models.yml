models:
  - name: int_bill_periods
    description: The rows of the mart `bill_periods`.
  - name: int_bill_tariffs
    description: One row for each bill, with its prices and ratios.
  - name: int_bill_terms
    description: One row for each bill, with what its basic charge and power-factor adjustment rest on.
  - name: int_bills
    description: The rows of the mart `bills`.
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
            to: ref('int_bills')
            to_total: total_yuan - market_yuan
  - name: int_contract_periods
    description: The rows of the mart `contract_periods`.
    config: {materialized: ephemeral}
  - name: int_declared_volumes
    description: One row for each period of each buyer and month with contract volumes by period.
  - name: int_flat_prices
    description: One row for each settled month of each buyer.
  - name: int_bill_market_totals
    description: One row for each participant and month with a line of its market.
  - name: int_closed_bills
    description: One row for each user and closed month whose statement had a bill.
  - name: int_floated_charges
    description: One row for each period of each charge that a market has the bill float by itself.
  - name: int_interval_demand
    description: One row for each participant and settled month with a meter.
  - name: int_market_floating_charges
    description: One row for each charge that a market has the bill float by itself.
  - name: int_market_period_prices
    description: One row for each period of each user and month that its market prices by period.
