models:
  - name: int_government_prices
    description: One row for each user and settled month with a government price.
  - name: int_green_agents
    description: One row for each user and settled month, with the agent that would buy for it.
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
            to_total: total_yuan + retail_income_yuan - package_yuan
  - name: int_green_buyer_links
    description: One row for each participant-month that a buyer's month rests on.
  - name: int_green_buyer_settlements
    description: The rows of the mart `green_buyer_settlements`.
  - name: int_green_flat_prices
    description: One row for each buyer and settled month.
  - name: int_green_package_findings
    description: One row for each package that cannot be settled as it stands.
  - name: int_green_package_lines
    description: One row for each statement line under a package.
  - name: int_green_packages
    description: One row for each retail user and settled month with a package.
  - name: int_green_purchases
    description: One row for each contract and month of a user or agent.
  - name: int_green_retail_months
    description: One row for each retail user and settled month, as its retailer is paid.
    config: {materialized: ephemeral}
  - name: int_green_users
    description: One row for each user and settled month.
  - name: int_heating_positions
    description: One row for each buyer and settled month with heating users or listings.
