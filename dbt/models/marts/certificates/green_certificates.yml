models:
  - name: green_certificates
    config: {meta: {audience: seller_and_buyer}}
    description: >-
      One row for each settled month of each green contract that a Beijing buyer holds. NULL is withheld.
    data_tests:
      - unique_key: {arguments: {columns: [contract_id, month]}}
      - holds:
          name: certificates_are_within_the_contract
          arguments:
            condition: certificates between 0 and contract_mwh + carried_mwh
    columns:
      - {name: contract_id, data_type: string, description: "The green contract."}
      - {name: month, data_type: date, description: "The month, as its first day."}
      - {name: seller_id, data_type: string, description: "The generator."}
      - {name: buyer_id, data_type: string, description: "The buyer."}
      - {name: contract_mwh, data_type: "decimal(18,3)", description: "The contract's volume."}
      - name: seller_side_mwh
        data_type: decimal(18,3)
        description: "How much of it the seller generated; from the 2026 edition, outside the price mechanism."
        config: {meta: {audience: staff}}
      - name: buyer_side_mwh
        data_type: decimal(18,3)
        description: "How much of it the buyer used; for a retailer, its users' green energy."
        config: {meta: {audience: staff}}
      - {name: certificates, data_type: "decimal(18,0)", description: "The least of the three volumes plus carried_mwh, in whole MWh."}
      - {name: environmental_price_yuan_per_mwh, data_type: "decimal(18,3)", description: "The contract's price for each certificate."}
      - {name: amount_yuan, data_type: "decimal(18,2)", description: "The environmental value, which the buyer pays the seller."}
      - {name: seller_compensation_yuan, data_type: "decimal(18,2)", description: "What the seller pays the buyer for falling short."}
      - {name: buyer_compensation_yuan, data_type: "decimal(18,2)", description: "What the buyer pays the seller for falling short."}
      - {name: carried_mwh, data_type: "decimal(18,3)", description: "The fraction carried from the contract's earlier months. 0 under the 2024 edition."}
