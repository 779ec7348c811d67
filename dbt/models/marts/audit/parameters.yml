models:
  - name: parameters
    config: {meta: {audience: everyone}}
    description: One row for each single-number rule parameter and period, the workspace's own over the shipped ones.
    data_tests:
      - unique_key: {arguments: {columns: [market, name, valid_from]}}
    columns:
      - {name: market, data_type: string, description: The market whose rule it is.}
      - {name: name, data_type: string, description: The parameter.}
      - {name: valid_from, data_type: date, description: The first month that it applies to.}
      - {name: valid_to, data_type: date, description: The last month that its text covers; later ones use it with a warning.}
      - {name: value, data_type: "decimal(18,6)", description: The number; a share is a fraction.}
      - {name: article, data_type: string, description: The text that sets it.}
      - name: source_file
        data_type: string
        description: The input file that sets it; NULL for a shipped value.
        config: {meta: {audience: staff}}
      - name: source_line
        data_type: integer
        description: The line in that file.
        config: {meta: {audience: staff}}
