models:
  - name: jibei_funds
    config: {meta: {audience: staff}}
    description: >-
      One row for each settled month of each pool of Jibei's fund that has a member here.
    data_tests:
      - unique_key: {arguments: {columns: [month, pool]}}
    columns:
      - {name: month, data_type: date, description: "The month, as its first day."}
      - {name: pool, data_type: string, description: "`market`, or the assessment charges of `users`, `coal` or `renewables`."}
      - {name: status, data_type: string, description: "`computed` or `published`, or why it is withheld: `no_totals`, `totals_too_small`, `part_of_market` or `members_withheld`."}
      - {name: surplus_yuan, data_type: "decimal(18,2)", description: "Positive is refunded to its members, negative is charged to them."}
      - {name: mwh, data_type: "decimal(18,3)", description: "The settled energy of all its members."}
