models:
  - name: tianjin_books
    config: {meta: {audience: participant}}
    description: >-
      One row for each of the three books of each settled month of each Tianjin direct user and retailer, from the
      edition 2027. Positive amounts are paid by them. NULL is withheld.
    data_tests:
      - unique_key: {arguments: {columns: [participant_id, month, book]}}
      - totals_match:
          name: books_hold_all_metered_energy
          arguments:
            by: [participant_id, month]
            total: used_mwh
            to: ref('int_tianjin_parties')
            to_total: metered_mwh
            to_only: role in ('direct_user', 'retailer')
    columns:
      - {name: participant_id, data_type: string, description: "The direct user or retailer."}
      - {name: month, data_type: date, description: "The month, as its first day."}
      - {name: book, data_type: string, description: "`inside_green`, `outside_green` or `conventional`."}
      - {name: contract_mwh, data_type: "decimal(18,3)", description: "The book's contracts, with transfers taken and less transfers given."}
      - {name: used_mwh, data_type: "decimal(18,3)", description: "The metered energy that falls to it."}
      - {name: exempt_mwh, data_type: "decimal(18,3)", description: "The deviation that approved exemptions relieve, with its sign."}
      - {name: deviation_mwh, data_type: "decimal(18,3)", description: "used_mwh − contract_mwh − exempt_mwh. Positive is over-use."}
      - {name: base_price_yuan_per_mwh, data_type: "decimal(18,3)", description: "The month's base price."}
      - {name: average_price_yuan_per_mwh, data_type: "decimal(18,3)", description: "The book's own average. NULL also where contract_mwh is not above 0."}
      - {name: deviation_price_yuan_per_mwh, data_type: "decimal(18,3)", description: "The flat price of the deviation. NULL also where there is none."}
      - {name: contract_yuan, data_type: "decimal(18,2)", description: "What its contracts cost."}
      - {name: deviation_yuan, data_type: "decimal(18,2)", description: "deviation_mwh at its price."}
      - {name: fund_gain_yuan, data_type: "decimal(18,2)", description: "deviation_mwh × (its price − the base price), which goes to the users' fund."}
