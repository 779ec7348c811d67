models:
  - name: settings
    config: {meta: {audience: staff}}
    description: One row for each setting that the models read.
    data_tests:
      - unique_key: {arguments: {columns: [name]}}
    columns:
      - {name: name, data_type: string, description: "The setting, as in settle.toml."}
      - {name: value, data_type: string, description: Its value.}
