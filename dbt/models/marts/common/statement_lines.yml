models:
  - name: statement_lines
    config: {meta: {audience: participant_and_retailer}}
    description: >-
      One row for each charge or credit of each participant and month, as the inputs stand now.
      Positive is received by a generator, and paid by anyone else.
    data_tests:
      - unique_key: {arguments: {columns: [participant_id, month, line_type, reference]}}
      - holds:
          name: priced_lines_are_volume_times_price
          arguments:
            condition: amount_yuan = round(cast(mwh as decimal(19, 3)) * price_yuan_per_mwh, 2)
    columns:
      - name: participant_id
        data_type: string
        description: Whose statement the line is on.
        data_tests:
          - relationships:
              name: lines_belong_to_participants
              arguments: {to: ref('dim_participants'), field: participant_id}
      - {name: month, data_type: date, description: "The month, as its first day."}
      - name: line_type
        data_type: string
        description: What the line is for; see `dim_line_types`.
        data_tests:
          - relationships:
              name: line_types_have_labels
              arguments: {to: ref('dim_line_types'), field: line_type}
      - {name: reference, data_type: string, description: "What tells lines of one type apart: a contract, a month of origin, a band. May be empty."}
      - {name: mwh, data_type: "decimal(18,3)", description: "The volume, where the line has one."}
      - {name: price_yuan_per_mwh, data_type: "decimal(18,3)", description: "The price, where the amount is volume × price rounded to the fen."}
      - {name: amount_yuan, data_type: "decimal(18,2)", description: "Positive is received by a generator, and paid by anyone else. NULL where withheld."}
      - {name: rule, data_type: string, description: The article that the line rests on.}
      - {name: status, data_type: string, description: "`computed`; `provisional` where a blocker touches it; `withheld` where a blocker leaves no figure; `as_billed` where only the exchange can compute it, and the amount is its statement's."}
      - name: formula
        data_type: string
        description: "The arithmetic, with the actual numbers in it."
        config: {meta: {audience: staff}}
      - {name: readings, data_type: string, description: "Comma-separated codes of the interpretations of the text that it rests on; see `labels`."}
      - name: source_file
        data_type: string
        description: "The input file, below inputs/, that holds the line's own terms."
        config: {meta: {audience: staff}}
      - name: source_line
        data_type: integer
        description: The line in that file.
        config: {meta: {audience: staff}}
