models:
  - name: dim_line_types
    config: {meta: {audience: everyone}}
    description: One row for each type of statement line.
    data_tests:
      - unique_key: {arguments: {columns: [line_type]}}
    columns:
      - {name: line_type, data_type: string, description: "The type's code."}
      - {name: label_en, data_type: string, description: Its English name.}
      - {name: label_zh, data_type: string, description: Its Chinese name.}
      - {name: formula_en, data_type: string, description: "How it is computed, in English."}
      - {name: formula_zh, data_type: string, description: "How it is computed, in Chinese."}
