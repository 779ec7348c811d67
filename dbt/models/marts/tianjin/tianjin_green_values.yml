models:
  - name: tianjin_green_values
    config: {meta: {audience: seller_and_buyer}}
    description: >-
      One row for each month of each green contract that Tianjin's edition 2027 settles. NULL is withheld.
    data_tests:
      - unique_key: {arguments: {columns: [contract_id, month]}}
      - holds:
          name: tianjin_green_value_is_within_both_sides
          arguments: {condition: certificates between 0 and seller_side_mwh and certificates <= buyer_side_mwh}
    columns:
      - {name: contract_id, data_type: string, description: "The green contract."}
      - {name: month, data_type: date, description: "The month, as its first day."}
      - {name: seller_id, data_type: string, description: "The generator."}
      - {name: buyer_id, data_type: string, description: "The buyer."}
      - {name: contract_mwh, data_type: "decimal(18,3)", description: "Its volume."}
      - name: seller_side_mwh
        data_type: decimal(18,3)
        description: "The seller's output, net of mechanism energy, that falls to it."
        config: {meta: {audience: staff}}
      - name: buyer_side_mwh
        data_type: decimal(18,3)
        description: "The buyer's use that falls to it."
        config: {meta: {audience: staff}}
      - {name: certificates, data_type: "decimal(18,0)", description: "The whole MWh that earn green value."}
      - {name: environmental_price_yuan_per_mwh, data_type: "decimal(18,3)", description: "The price of each."}
      - {name: value_yuan, data_type: "decimal(18,2)", description: "What the buyer pays for them."}
      - {name: seller_compensation_yuan, data_type: "decimal(18,2)", description: "What the seller pays for falling short."}
      - {name: buyer_compensation_yuan, data_type: "decimal(18,2)", description: "What the buyer pays for falling short."}
