models:
  - name: tianjin_funds
    config: {meta: {audience: staff}}
    description: >-
      One row for each of Tianjin's two deviation funds and each month in which it is shared. A positive fund is paid
      out. NULL is withheld.
    data_tests:
      - unique_key: {arguments: {columns: [fund, month]}}
    columns:
      - {name: fund, data_type: string, description: "`generators` or `users`."}
      - {name: month, data_type: date, description: "The month in which it is shared, as its first day."}
      - {name: origin_month, data_type: date, description: "The month whose deviations it arose from."}
      - {name: basis, data_type: string, description: "`gains` where it is summed here, `published`, `missing`, or `part_of_market` where `whole_market = true` cannot be right."}
      - {name: fund_yuan, data_type: "decimal(18,2)", description: "The fund, as it comes out today."}
      - {name: energy_mwh, data_type: "decimal(18,3)", description: "The energy of all who share it."}
      - {name: treatment, data_type: string, description: "`shared` or `withheld`; once it has been billed, `kept`, or `reopened` where corrections changed it by more than the limit."}
      - {name: shared_yuan, data_type: "decimal(18,2)", description: "What the shares of this month sum to."}
      - {name: carried_yuan, data_type: "decimal(18,2)", description: "What later closed months have shared of its corrections."}
      - {name: to_carry_yuan, data_type: "decimal(18,2)", description: "What the first open month shares of them."}
