models:
  - name: mechanism_settlements
    config: {meta: {audience: participant}}
    description: >-
      One row for each settled month of each generator that has `mechanism_terms` for the year. A positive amount is
      paid to it, beside its market settlement. NULL is withheld.
    data_tests:
      - unique_key: {arguments: {columns: [participant_id, month]}}
      - holds:
          name: mechanism_energy_is_within_output_and_cap
          arguments: {condition: mechanism_mwh between 0 and eligible_mwh and mechanism_mwh <= cap_left_mwh}
    columns:
      - {name: participant_id, data_type: string, description: "The generator."}
      - {name: month, data_type: date, description: "The month, as its first day."}
      - {name: market, data_type: string, description: "The market whose average applies."}
      - {name: technology, data_type: string, description: "`wind` or `solar`."}
      - {name: eligible_mwh, data_type: "decimal(18,3)", description: "Metered energy, less what was sold to other provinces."}
      - {name: ratio, data_type: "decimal(18,6)", description: "The agreed share of it, as a fraction."}
      - {name: cap_left_mwh, data_type: "decimal(18,3)", description: "What the earlier months left of the annual cap. NULL also where there is no cap."}
      - {name: mechanism_mwh, data_type: "decimal(18,3)", description: "eligible_mwh × ratio, at most cap_left_mwh."}
      - {name: mechanism_price_yuan_per_mwh, data_type: "decimal(18,3)", description: "The agreed price."}
      - {name: average_price_yuan_per_mwh, data_type: "decimal(18,3)", description: "The market's average for the technology that month."}
      - {name: amount_yuan, data_type: "decimal(18,2)", description: "mechanism_mwh × (mechanism price − average)."}
