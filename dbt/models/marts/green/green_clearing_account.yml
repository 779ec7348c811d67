models:
  - name: green_clearing_account
    config: {meta: {audience: staff}}
    description: >-
      One row for each settled month of a whole green power market: buyers' payments less generators' receipts, and
      the eight causes that sum to it. Positive is held by the grid.
    data_tests:
      - unique_key: {arguments: {columns: [month]}}
      - holds:
          name: clearing_account_balances
          arguments:
            condition: >-
              balance_yuan = guaranteed_yuan + excess_yuan + undelivered_yuan + lapsed_yuan + refunded_yuan +
              heating_above_contract_yuan + government_price_yuan + other_markets_yuan
    columns:
      - {name: month, data_type: date, description: "The month, as its first day."}
      - {name: buyers_paid_yuan, data_type: "decimal(18,2)", description: What this market's users and agents pay.}
      - {name: generators_received_yuan, data_type: "decimal(18,2)", description: "What its generators receive, without subsidies and certificates."}
      - {name: guaranteed_yuan, data_type: "decimal(18,2)", description: "Guaranteed energy, which the grid buys for its regulated sales."}
      - {name: excess_yuan, data_type: "decimal(18,2)", description: "Excess energy, less what the year-end clearing took back."}
      - {name: undelivered_yuan, data_type: "decimal(18,2)", description: Contracts paid for less contracts delivered or lapsed. Over a cleared year only the lines' rounding is left.}
      - {name: lapsed_yuan, data_type: "decimal(18,2)", description: Contract volume paid for and never delivered; in December.}
      - {name: refunded_yuan, data_type: "decimal(18,2)", description: The refunds; in December.}
      - {name: heating_above_contract_yuan, data_type: "decimal(18,2)", description: "Heating energy paid for above buyers' listings, less what they used below them."}
      - {name: government_price_yuan, data_type: "decimal(18,2)", description: "Government prices less the contracts that they replace, for users without an agent."}
      - {name: other_markets_yuan, data_type: "decimal(18,2)", description: "Owed to sellers outside this market, less what buyers outside it owe; green contracts included."}
      - {name: balance_yuan, data_type: "decimal(18,2)", description: Buyers' payments less generators' receipts.}
