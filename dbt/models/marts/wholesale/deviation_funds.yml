models:
  - name: deviation_funds
    config: {meta: {audience: staff}}
    description: >-
      One row for each settled month of Beijing's wholesale users: the deviation fund and how it is split.
    data_tests:
      - unique_key: {arguments: {columns: [month]}}
      - holds:
          name: shares_sum_to_fund
          arguments:
            condition: status <> 'computed' or shared_yuan + unallocated_yuan = fund_yuan
    columns:
      - {name: month, data_type: date, description: "The month, as its first day."}
      - {name: status, data_type: string, description: "`computed`, `published` where it comes from `deviation_fund_totals`, or `closed` where it stands as it was billed. Otherwise why it is withheld: `no_grid_payment`, `users_withheld`, `corrections_withheld`, `implausible` or `no_totals`."}
      - {name: grid_payment_yuan, data_type: "decimal(18,2)", description: "What the Beijing grid paid for direct trades."}
      - {name: users_yuan, data_type: "decimal(18,2)", description: "What the wholesale users in this workspace pay for contracts, exempt energy and deviation."}
      - {name: fund_yuan, data_type: "decimal(18,2)", description: "M, the grid's payment less all users', with corrections_yuan; the 2026 plan prints it with the opposite sign. Positive is charged to the users. NULL is withheld."}
      - {name: fund_sign, data_type: string, description: "The interpretation that settles: `formula` or `prose`."}
      - {name: basis, data_type: string, description: "How the bases are formed: `small_rate` is Q × (1 − X)², `large_rate` is Q × X², `volume` is Q."}
      - {name: base_sum, data_type: "decimal(18,6)", description: "The sum of the whole market's bases."}
      - {name: substitute_rate, data_type: "decimal(18,6)", description: "The X of users whose deviation is at least their contract volume: the largest X of the others."}
      - {name: shared_yuan, data_type: "decimal(18,2)", description: "The sum of the shares in this workspace."}
      - {name: unallocated_yuan, data_type: "decimal(18,2)", description: "The fund where no user has a base, and otherwise 0."}
      - {name: corrections_yuan, data_type: "decimal(18,2)", description: "What corrections to closed months add to this month's fund. 0 once it is closed itself: fund_yuan is then as billed, with them."}
