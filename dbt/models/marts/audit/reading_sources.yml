models:
  - name: reading_sources
    config: {meta: {audience: staff}}
    description: One row for each meter, month and file of interval or register readings.
    data_tests:
      - unique_key: {arguments: {columns: [meter_id, month, source_file]}}
    columns:
      - {name: meter_id, data_type: string, description: The meter.}
      - {name: month, data_type: date, description: "The month, as its first day."}
      - {name: source_file, data_type: string, description: "The file, below inputs/."}
      - {name: first_line, data_type: bigint, description: The first line with a reading of that meter and month.}
      - {name: last_line, data_type: bigint, description: The last such line.}
      - {name: row_count, data_type: bigint, description: How many such lines there are.}
