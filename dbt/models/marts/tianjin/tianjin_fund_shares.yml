models:
  - name: tianjin_fund_shares
    config: {meta: {audience: participant}}
    description: >-
      One row for each member of each of Tianjin's deviation funds, in each month in which it is shared. NULL is
      withheld.
    data_tests:
      - unique_key: {arguments: {columns: [participant_id, month, fund]}}
    columns:
      - {name: participant_id, data_type: string, description: "The generator, direct user, retailer, or retail user without a package."}
      - {name: month, data_type: date, description: "The month in which it is shared, as its first day."}
      - {name: fund, data_type: string, description: "`generators` or `users`."}
      - {name: mwh, data_type: "decimal(18,3)", description: "The energy that it shares by; 0 for a generator without a contract."}
      - {name: share_yuan, data_type: "decimal(18,2)", description: "Its share. Positive is received, whatever its role."}
