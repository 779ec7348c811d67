models:
  - name: wholesale_settlements
    config: {meta: {audience: participant}}
    description: >-
      One row for each settled month of each direct user and retailer of a wholesale market. Positive amounts are
      paid by them. NULL is withheld.
    data_tests:
      - unique_key: {arguments: {columns: [participant_id, month]}}
      - totals_match:
          name: wholesale_lines_sum_to_settlements
          arguments:
            by: [participant_id, month]
            total: total_yuan
            to: ref('statement_lines')
            to_total: amount_yuan
            to_only: line_type in ('wholesale_contract', 'wholesale_transfer', 'exempt_energy', 'deviation')
    columns:
      - {name: participant_id, data_type: string, description: "The direct user or retailer."}
      - {name: month, data_type: date, description: "The month, as its first day."}
      - {name: market, data_type: string, description: "Its market."}
      - {name: contract_mwh, data_type: "decimal(18,3)", description: "The volume bought, with transfers taken and less transfers given."}
      - {name: metered_mwh, data_type: "decimal(18,3)", description: "Metered energy; a retailer's is its users'."}
      - {name: exempt_mwh, data_type: "decimal(18,3)", description: "The deviation that approved exemptions relieve, with its sign. 0 in Jibei, where exempt volume stays a deviation."}
      - {name: deviation_mwh, data_type: "decimal(18,3)", description: "metered_mwh − contract_mwh − exempt_mwh. Positive is over-use. Where periods or books deviate apart, it is their net."}
      - {name: deviation_rate, data_type: "decimal(18,6)", description: "deviation_mwh / contract_mwh, as a fraction. NULL where contract_mwh is not above 0."}
      - {name: auction_price_yuan_per_mwh, data_type: "decimal(18,3)", description: "The market's volume-weighted auction price that month. NULL under an edition that does not price deviation by it."}
      - {name: average_price_yuan_per_mwh, data_type: "decimal(18,3)", description: "The volume-weighted price of its contracts: those with generators under Beijing 2024 and Tianjin 2022, and all under later editions. The rules pages say what stands in without any."}
      - {name: contract_yuan, data_type: "decimal(18,2)", description: "What its contracts cost, less what it got for transfers given."}
      - {name: exempt_yuan, data_type: "decimal(18,2)", description: "exempt_mwh at the average price."}
      - {name: deviation_yuan, data_type: "decimal(18,2)", description: "The sum of its `deviation_slices`, `jibei_period_settlements` or `tianjin_books`. Negative is a credit for under-use."}
      - {name: extra_cost_yuan, data_type: "decimal(18,2)", description: "How much more deviation_yuan is than the same volume at the average price, or 0."}
      - {name: total_yuan, data_type: "decimal(18,2)", description: "contract_yuan + exempt_yuan + deviation_yuan. The fund share and environmental value come on top."}
