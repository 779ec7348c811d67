models:
  - name: statement_sources
    config: {meta: {audience: staff}}
    description: >-
      One row for each run of input rows that a statement rests on: readings, contracts, exemptions, capacity and
      prices. For a closed month, as they stood at the close.
    data_tests:
      - unique_key: {arguments: {columns: [participant_id, month, input, reference, source_file, first_line]}}
    columns:
      - {name: participant_id, data_type: string, description: Whose statement it is.}
      - {name: month, data_type: date, description: "The month, as its first day."}
      - {name: input, data_type: string, description: "The input table; register readings are under `meter_readings`."}
      - {name: reference, data_type: string, description: "The meter, contract, phase, zone or the like. Empty where a retailer's users are taken together."}
      - {name: figures, data_type: string, description: "What the rows say, in brief; for a meter, its whole month. Prices are yuan/MWh."}
      - {name: source_file, data_type: string, description: "The file, below inputs/."}
      - {name: first_line, data_type: bigint, description: The first of the rows.}
      - {name: last_line, data_type: bigint, description: The last of the rows.}
      - {name: row_count, data_type: bigint, description: How many rows there are; others may lie between them.}
