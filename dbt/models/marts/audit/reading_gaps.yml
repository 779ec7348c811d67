models:
  - name: reading_gaps
    config: {meta: {audience: staff}}
    description: One row for each run of missing intervals of a meter within a month.
    data_tests:
      - unique_key: {arguments: {columns: [meter_id, gap_start]}}
    columns:
      - {name: meter_id, data_type: string, description: The meter.}
      - {name: gap_start, data_type: timestamp, description: "When the first missing interval starts, in Beijing time."}
      - {name: gap_end, data_type: timestamp, description: When the last one ends.}
      - {name: month, data_type: date, description: "The month, as its first day."}
      - {name: estimated_kwh, data_type: "decimal(18,6)", description: The energy estimated for it.}
      - {name: estimated_minutes, data_type: integer, description: The time that was estimated.}
      - {name: missing_minutes, data_type: integer, description: The time that could not be.}
