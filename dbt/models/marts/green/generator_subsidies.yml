models:
  - name: generator_subsidies
    config: {meta: {audience: participant}}
    description: >-
      One row for each green power generator, settled month and subsidy in force (JJJ Art. 3).
    data_tests:
      - unique_key: {arguments: {columns: [participant_id, month, level]}}
    columns:
      - {name: participant_id, data_type: string, description: The generator.}
      - {name: month, data_type: date, description: "The month, as its first day."}
      - {name: level, data_type: string, description: "`national` or `provincial`."}
      - {name: mwh, data_type: "decimal(18,3)", description: Its on-grid energy.}
      - {name: price_yuan_per_mwh, data_type: "decimal(18,3)", description: The subsidy rate.}
      - {name: amount_yuan, data_type: "decimal(18,2)", description: The subsidy passed on to it.}
      - name: source_file
        data_type: string
        description: "The file, below inputs/, that holds the rate."
        config: {meta: {audience: staff}}
      - name: source_line
        data_type: integer
        description: The line in that file.
        config: {meta: {audience: staff}}
