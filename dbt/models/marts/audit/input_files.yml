models:
  - name: input_files
    config: {meta: {audience: staff}}
    description: One row for each input file, accounting for all of its rows.
    data_tests:
      - unique_key: {arguments: {columns: [file]}}
      - holds:
          name: every_row_is_accounted_for
          arguments: {condition: rows_read = rows_accepted + rows_rejected + rows_left_out}
    columns:
      - {name: file, data_type: string, description: "The file, below inputs/."}
      - {name: table_name, data_type: string, description: The input table that it feeds.}
      - {name: sha256, data_type: string, description: The hash of its bytes.}
      - {name: size_bytes, data_type: bigint, description: Its size.}
      - {name: rows_read, data_type: bigint, description: Its rows.}
      - {name: rows_accepted, data_type: bigint, description: The rows taken.}
      - {name: rows_rejected, data_type: bigint, description: "The rows refused, each with a finding."}
      - {name: rows_left_out, data_type: bigint, description: "The rows passed over, such as totals and readings outside a meter's validity."}
