models:
  - name: green_positions
    config: {meta: {audience: participant}}
    description: >-
      One row for each green power generator and settled month: output against guarantee and contracts, and the
      rollover, before the year-end clearing (JJJ Art. 60–62).
    data_tests:
      - unique_key: {arguments: {columns: [participant_id, month]}}
      - holds:
          name: rollover_is_conserved
          arguments:
            condition: brought_forward_mwh + guaranteed_mwh + contract_mwh = delivered_mwh + carried_forward_mwh
    columns:
      - {name: participant_id, data_type: string, description: The generator.}
      - {name: month, data_type: date, description: "The month, as its first day."}
      - {name: metered_mwh, data_type: "decimal(18,3)", description: Its on-grid energy.}
      - {name: green_mwh, data_type: "decimal(18,3)", description: The part that served green contracts.}
      - {name: guaranteed_mwh, data_type: "decimal(18,3)", description: The month's own guarantee.}
      - {name: contract_mwh, data_type: "decimal(18,3)", description: "The month's own heating, Olympic and bilateral lots."}
      - {name: brought_forward_mwh, data_type: "decimal(18,3)", description: Open lots of earlier months.}
      - {name: delivered_mwh, data_type: "decimal(18,3)", description: Delivered on all those lots in the month.}
      - {name: excess_mwh, data_type: "decimal(18,3)", description: Energy beyond them.}
      - {name: carried_forward_mwh, data_type: "decimal(18,3)", description: Lots left open at the month's end.}
