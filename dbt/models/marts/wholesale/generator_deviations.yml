models:
  - name: generator_deviations
    config: {meta: {audience: participant}}
    description: >-
      One row for each settled month of each generator of a wholesale market. Positive amounts are paid to it. NULL
      is withheld.
    data_tests:
      - unique_key: {arguments: {columns: [participant_id, month]}}
      - totals_match:
          name: generator_lines_sum_to_deviations
          arguments:
            by: [participant_id, month]
            total: contract_yuan + deviation_yuan
            to: ref('statement_lines')
            to_total: amount_yuan
            to_only: line_type in ('generator_contract', 'generator_transfer', 'generator_deviation')
    columns:
      - {name: participant_id, data_type: string, description: "The generator."}
      - {name: month, data_type: date, description: "The month, as its first day."}
      - {name: market, data_type: string, description: "Its market."}
      - {name: contract_mwh, data_type: "decimal(18,3)", description: "The volume sold, with transfers taken and less transfers given. Under Tianjin 2027 it includes the loss."}
      - {name: metered_mwh, data_type: "decimal(18,3)", description: "Metered energy."}
      - {name: deviation_mwh, data_type: "decimal(18,3)", description: "metered_mwh − contract_mwh."}
      - {name: auction_price_yuan_per_mwh, data_type: "decimal(18,3)", description: "The market's volume-weighted auction price that month. NULL under an edition that does not price deviation by it."}
      - {name: contract_yuan, data_type: "decimal(18,2)", description: "What its contracts pay, less what it pays for transfers given."}
      - {name: deviation_yuan, data_type: "decimal(18,2)", description: "deviation_mwh at its edition's prices for over-generation or a shortfall."}
