models:
  - name: closed_basis
    config: {meta: {audience: staff}}
    description: One row for each input file, setting, rule parameter and overridden blocker that a month was closed on.
    data_tests:
      - unique_key: {arguments: {columns: [month, kind, name]}}
    columns:
      - {name: month, data_type: date, description: "The closed month, as its first day."}
      - {name: kind, data_type: string, description: "`input_file`, `setting`, `parameter` or `blocker`."}
      - {name: name, data_type: string, description: "The file below inputs/, the setting, the parameter's table and row number, or the blocker's number."}
      - {name: value, data_type: string, description: "The file's SHA-256, the setting's value, the parameter's row as JSON, or the blocker's message."}
