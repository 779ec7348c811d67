models:
  - name: retail_settlements
    config: {meta: {audience: participant_and_retailer}}
    description: >-
      One row for each settled month of each retail user of a wholesale market that has a package. Amounts are paid
      to its retailer, at the flat price, or in Jibei at each period's. NULL is withheld.
    data_tests:
      - unique_key: {arguments: {columns: [participant_id, month]}}
      - totals_match:
          name: retail_lines_sum_to_settlements
          arguments:
            by: [participant_id, month]
            total: energy_yuan + deviation_yuan
            to: ref('statement_lines')
            to_total: amount_yuan
            to_only: line_type in ('retail_energy', 'retail_green_energy', 'retail_deviation')
    columns:
      - {name: participant_id, data_type: string, description: "The retail user."}
      - {name: month, data_type: date, description: "The month, as its first day."}
      - {name: retailer_id, data_type: string, description: "Its retailer that month."}
      - {name: package, data_type: string, description: "Its package that month."}
      - {name: contract_mwh, data_type: "decimal(18,3)", description: "The agreed volume."}
      - {name: metered_mwh, data_type: "decimal(18,3)", description: "Metered energy."}
      - {name: green_mwh, data_type: "decimal(18,3)", description: "The part of it that is green energy. 0 in Jibei, and under Tianjin 2022."}
      - {name: exempt_mwh, data_type: "decimal(18,3)", description: "The deviation that approved and negotiated exemptions relieve, with its sign."}
      - {name: deviation_mwh, data_type: "decimal(18,3)", description: "metered_mwh − contract_mwh − exempt_mwh."}
      - {name: price_yuan_per_mwh, data_type: "decimal(18,3)", description: "The package's price for energy that is not green. Where it is charged by period, the flat one."}
      - {name: energy_yuan, data_type: "decimal(18,2)", description: "The charge for all its energy, green included, without environmental value."}
      - {name: deviation_yuan, data_type: "decimal(18,2)", description: "What its package charges for deviation: a surcharge, a penalty, or a part of the retailer's extra cost."}
