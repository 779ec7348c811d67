models:
  - name: transfer_deliveries
    config: {meta: {audience: staff}}
    description: >-
      One row for each delivery on a transfer that a green power generator gave, or one of 0 MWh where there was
      none (JJJ Art. 28). It can be handed on as `published_transfer_deliveries`.
    data_tests:
      - unique_key: {arguments: {columns: [contract_id, origin_month, month, stage]}}
    columns:
      - {name: contract_id, data_type: string, description: The transfer.}
      - {name: origin_month, data_type: date, description: The transfer's own month.}
      - {name: month, data_type: date, description: The month of delivery.}
      - {name: stage, data_type: string, description: "`monthly` or `year_end`."}
      - {name: mwh, data_type: "decimal(18,3)", description: What the taker delivered. NULL where withheld.}
      - {name: giver_id, data_type: string, description: The generator that gave the volume.}
      - {name: taker_id, data_type: string, description: The generator that took it.}
      - {name: original_contract_id, data_type: string, description: The contract that it came out of.}
      - {name: basis, data_type: string, description: "`tiers`: the taker's own; `in_full`: a taker outside this market; `published`: as the exchange reports it."}
      - {name: original_price_yuan_per_mwh, data_type: "decimal(18,3)", description: The original contract's price.}
      - {name: transfer_price_yuan_per_mwh, data_type: "decimal(18,3)", description: The transfer's price.}
      - {name: original_yuan, data_type: "decimal(18,2)", description: What the giver is paid on the original contract.}
      - {name: transfer_yuan, data_type: "decimal(18,2)", description: What the giver pays the taker.}
