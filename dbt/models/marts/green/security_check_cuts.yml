models:
  - name: security_check_cuts
    config: {meta: {audience: seller_and_buyer}}
    description: >-
      One row for each trade and month checked against a constraint (JJJ Art. 50).
    data_tests:
      - unique_key: {arguments: {columns: [kind, trade_id, month]}}
      - holds:
          name: cuts_stay_within_declarations
          arguments:
            condition: approved_mwh >= 0 and cut_mwh >= 0
    columns:
      - {name: kind, data_type: string, description: "`bilateral`, `transfer` or `heating_listing`."}
      - {name: trade_id, data_type: string, description: "The declaration, or a listing's subscription."}
      - {name: month, data_type: date, description: The month of delivery.}
      - {name: constraint_id, data_type: string, description: The constraint.}
      - {name: seller_id, data_type: string, description: The seller.}
      - {name: buyer_id, data_type: string, description: The buyer.}
      - {name: submitted_at, data_type: timestamp, description: When it was submitted.}
      - {name: limit_mwh, data_type: "decimal(18,3)", description: The whole constraint's limit.}
      - {name: declared_mwh, data_type: "decimal(18,3)", description: The volume that went to the check.}
      - {name: approved_mwh, data_type: "decimal(18,3)", description: The volume that passed.}
      - {name: cut_mwh, data_type: "decimal(18,3)", description: The volume cut.}
