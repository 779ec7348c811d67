models:
  - name: rejected_readings
    config: {meta: {audience: staff}}
    description: One row for each reading that was refused.
    columns:
      - {name: file, data_type: string, description: "The file, below inputs/."}
      - {name: line, data_type: bigint, description: The line in that file.}
      - {name: meter_id, data_type: string, description: "The meter as written, where it could be read."}
      - {name: month, data_type: date, description: "The month, where it could be read."}
      - {name: text, data_type: string, description: What the file says.}
      - {name: reason, data_type: string, description: Why it was refused.}
