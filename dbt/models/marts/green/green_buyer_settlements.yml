models:
  - name: green_buyer_settlements
    config: {meta: {audience: participant_and_retailer}}
    description: >-
      One row for each green power user, retailer or grid agent and settled month with a meter, a purchase or a user (JJJ
      Art. 29–32, 61, 69). Positive is paid by it.
    data_tests:
      - unique_key: {arguments: {columns: [participant_id, month]}}
    columns:
      - {name: participant_id, data_type: string, description: The user or agent.}
      - {name: month, data_type: date, description: "The month, as its first day."}
      - {name: agent_id, data_type: string, description: "Who bought for it. NULL where it bought for itself, or nobody did."}
      - {name: metered_mwh, data_type: "decimal(18,3)", description: Energy on its own meters.}
      - {name: served_mwh, data_type: "decimal(18,3)", description: "The energy that its contracts stand against: its users', and its own unless an agent bought for it."}
      - {name: contract_mwh, data_type: "decimal(18,3)", description: "Its contracts, listings after the heating cut."}
      - {name: deviation_mwh, data_type: "decimal(18,3)", description: Served less contracted.}
      - {name: heating_above_contract_mwh, data_type: "decimal(18,3)", description: Heating energy served less its listings; negative where it is below them.}
      - {name: unpriced_mwh, data_type: "decimal(18,3)", description: The deviation that the text gives no price for. Nothing is charged on it.}
      - name: heating_price_yuan_per_mwh
        data_type: decimal(18,3)
        description: "The weighted price of its listings or, if it has none, of all the month's."
        config: {meta: {audience: staff}}
      - {name: price_yuan_per_mwh, data_type: "decimal(18,3)", description: "Its flat energy price: the government's, its package's, its agent's, or the average of what it bought."}
      - {name: has_government_price, data_type: boolean, description: Whether a government price applies to it.}
      - {name: contract_yuan, data_type: "decimal(18,2)", description: Its contracts at their prices.}
      - {name: heating_above_contract_yuan, data_type: "decimal(18,2)", description: That heating energy at that price.}
      - {name: metered_yuan, data_type: "decimal(18,2)", description: "Its own energy under its package, or at its agent's or the government's price. NULL where nobody bought it."}
      - {name: recovered_yuan, data_type: "decimal(18,2)", description: "A credit: what its users pay or, on a government price, the purchases that this price replaces."}
      - {name: total_yuan, data_type: "decimal(18,2)", description: "Those four together. For an agent, the difference that it bears."}
      - {name: package_yuan, data_type: "decimal(18,2)", description: The part of `metered_yuan` that it pays its retailer.}
      - {name: retail_income_yuan, data_type: "decimal(18,2)", description: "What its retail users pay it, which `recovered_yuan` includes as a credit."}
