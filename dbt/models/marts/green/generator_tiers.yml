models:
  - name: generator_tiers
    config: {meta: {audience: participant}}
    description: >-
      One row for each green power generator, month, stage and lot that it delivered on, and for its excess (JJJ
      Art. 60–63). No row has 0 MWh; NULL is withheld.
    data_tests:
      - unique_key: {arguments: {columns: [participant_id, month, stage, tier, origin_month, contract_id], nullable: [contract_id]}}
      - totals_match:
          name: tiers_sum_to_metered_energy
          arguments:
            by: [participant_id, month]
            total: mwh
            to: ref('int_participant_months')
            to_total: metered_mwh
            to_only: market = 'jjj_green' and role = 'generator'
    columns:
      - {name: participant_id, data_type: string, description: The generator.}
      - {name: month, data_type: date, description: "The month of delivery, as its first day."}
      - {name: stage, data_type: string, description: "`monthly`, or `year_end` for December's clearing, whose rows sum to 0 MWh."}
      - {name: tier, data_type: string, description: "`green`, `guaranteed`, `heating`, `olympic`, `bilateral` or `excess`."}
      - {name: origin_month, data_type: date, description: "The month that the lot belongs to; earlier than `month` where it rolled over."}
      - {name: contract_id, data_type: string, description: "The contract. NULL for `guaranteed` and `excess`."}
      - {name: mwh, data_type: "decimal(18,3)", description: The volume. Negative for excess that the clearing moved into lots.}
      - {name: price_yuan_per_mwh, data_type: "decimal(18,3)", description: The lot's own price.}
      - {name: amount_yuan, data_type: "decimal(18,2)", description: "Volume × price, paid to the generator."}
