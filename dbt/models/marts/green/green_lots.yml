models:
  - name: green_lots
    config: {meta: {audience: participant}}
    description: >-
      One row for each volume that a green power generator is entitled to deliver: its month's guarantee, or a
      contract's month (JJJ Art. 60–63).
    data_tests:
      - unique_key: {arguments: {columns: [participant_id, origin_month, tier, contract_id], nullable: [contract_id]}}
      - totals_match:
          name: lots_are_delivered_as_tiers
          arguments:
            by: [participant_id, year(origin_month), tier]
            total: delivered_mwh
            to: ref('generator_tiers')
            to_total: mwh
            to_only: tier <> 'excess'
      - holds:
          name: no_lot_is_overdelivered
          arguments:
            condition: delivered_mwh between 0 and entitled_mwh and open_mwh >= 0 and lapsed_mwh >= 0
    columns:
      - {name: participant_id, data_type: string, description: The generator.}
      - {name: origin_month, data_type: date, description: The month that the lot belongs to.}
      - {name: tier, data_type: string, description: "`green`, `guaranteed`, `heating`, `olympic`, `bilateral`."}
      - {name: contract_id, data_type: string, description: "The contract. NULL for `guaranteed`."}
      - {name: price_yuan_per_mwh, data_type: "decimal(18,3)", description: Its price.}
      - {name: nominal_mwh, data_type: "decimal(18,3)", description: The guarantee or the contract's volume.}
      - {name: entitled_mwh, data_type: "decimal(18,3)", description: "That after the heating cut, transfers given, or a green contract's shortfall."}
      - {name: delivered_mwh, data_type: "decimal(18,3)", description: "Delivered so far, the year-end clearing included."}
      - {name: year_end_mwh, data_type: "decimal(18,3)", description: The part filled at the year-end clearing.}
      - {name: open_mwh, data_type: "decimal(18,3)", description: Still rolling over; 0 once the year is cleared.}
      - {name: lapsed_mwh, data_type: "decimal(18,3)", description: Left unpaid when the year was cleared.}
