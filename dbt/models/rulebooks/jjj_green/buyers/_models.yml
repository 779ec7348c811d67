models:
  - name: int_green_books
    description: One row for each buyer, month and class of user bought for.
  - name: int_green_buyer_findings
    description: One row for each blocker or warning about a buyer.
  - name: int_green_buyer_lines
    description: One row for each statement line of a user or agent.
    data_tests:
      - totals_match:
          name: buyer_lines_sum_to_green_buyer_settlements
          arguments:
            by: [participant_id, month]
            total: amount_yuan
            to: ref('int_green_buyer_settlements')
            to_total: total_yuan
  - name: int_green_buyer_settlements
    description: The rows of the mart `green_buyer_settlements`.
  - name: int_green_flat_prices
    description: One row for each buyer and settled month.
  - name: int_green_purchases
    description: One row for each contract and month of a user or agent.
  - name: int_green_users
    description: One row for each metered user and month.
