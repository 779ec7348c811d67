models:
  - name: adjustment_causes
    config: {meta: {audience: staff}}
    description: >-
      One row for each input file, setting or release that changed between a closing and the next one, or today.
      A file counts only if its rows for the months already closed differ, not if it merely grew by a new month.
    data_tests:
      - unique_key: {arguments: {columns: [booked_month, kind, name]}}
    columns:
      - {name: booked_month, data_type: date, description: The month in which its effects are booked.}
      - {name: kind, data_type: string, description: "`input_file`, `setting`, `edition` or `release`."}
      - {name: name, data_type: string, description: "The file below inputs/, the setting, or the product."}
      - {name: change, data_type: string, description: "`added`, `changed` or `removed`."}
      - {name: first_month, data_type: date, description: The earliest month whose rows differ. NULL where the change bears on every month.}
      - {name: value_before, data_type: string, description: "The file's SHA-256, the setting's value or the version, at the closing."}
      - {name: value_after, data_type: string, description: The same afterwards.}
