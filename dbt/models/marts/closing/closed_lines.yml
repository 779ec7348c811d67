models:
  - name: closed_lines
    config: {meta: {audience: participant_and_retailer}}
    description: >-
      One row for each row of `statement_lines` as it stood when its month was closed. It never changes.
      Positive is received by a generator, and paid by anyone else.
    data_tests:
      - unique_key: {arguments: {columns: [participant_id, month, line_type, reference]}}
    columns:
      - {name: participant_id, data_type: string, description: Whose statement the line is on.}
      - {name: month, data_type: date, description: "The closed month, as its first day."}
      - {name: line_type, data_type: string, description: "What the line is for; see `dim_line_types`."}
      - {name: reference, data_type: string, description: What tells lines of one type apart. May be empty.}
      - {name: mwh, data_type: "decimal(18,3)", description: "The volume, where the line has one."}
      - {name: price_yuan_per_mwh, data_type: "decimal(18,3)", description: "The price, where the amount is volume × price rounded to the fen."}
      - {name: amount_yuan, data_type: "decimal(18,2)", description: "What was billed. NULL where the month was closed over a blocker that withheld it: nothing was billed."}
      - {name: rule, data_type: string, description: The article that the line rests on.}
      - {name: status, data_type: string, description: "Its status at the close: `computed` or `as_billed`, or under an override `provisional` or `withheld`."}
      - name: formula
        data_type: string
        description: "The arithmetic, with the numbers of that time."
        config: {meta: {audience: staff}}
      - {name: readings, data_type: string, description: "Comma-separated codes of the interpretations of the text that it rests on; see `labels`."}
      - name: source_file
        data_type: string
        description: "The input file, below inputs/, that held the line's own terms."
        config: {meta: {audience: staff}}
      - name: source_line
        data_type: integer
        description: The line in that file at the close.
        config: {meta: {audience: staff}}
