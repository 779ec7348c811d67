models:
  - name: jibei_fund_shares
    config: {meta: {audience: participant}}
    description: >-
      One row for each member of each pool of Jibei's fund, each month. NULL is withheld.
    data_tests:
      - unique_key: {arguments: {columns: [participant_id, month, pool]}}
    columns:
      - {name: participant_id, data_type: string, description: "The wholesale participant."}
      - {name: month, data_type: date, description: "The month, as its first day."}
      - {name: pool, data_type: string, description: "`market`, or the assessment charges of `users`, `coal` or `renewables`."}
      - {name: mwh, data_type: "decimal(18,3)", description: "Its settled energy within the province."}
      - {name: refund_yuan, data_type: "decimal(18,2)", description: "Its share. Positive goes to it, whatever its role."}
