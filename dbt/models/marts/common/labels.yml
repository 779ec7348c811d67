models:
  - name: labels
    config: {meta: {audience: everyone}}
    description: One row for each code that other marts use, with its English and Chinese wording.
    data_tests:
      - unique_key: {arguments: {columns: [kind, code]}}
    columns:
      - {name: kind, data_type: string, description: "`line_type`, `reading`, `finding`, `check`, or the name of a coded column such as `role`."}
      - {name: code, data_type: string, description: The code.}
      - {name: label_en, data_type: string, description: Its short English name.}
      - {name: label_zh, data_type: string, description: Its short Chinese name.}
      - {name: detail_en, data_type: string, description: "A line type's formula in words, or what a reading decides, in English."}
      - {name: detail_zh, data_type: string, description: The same in Chinese.}
