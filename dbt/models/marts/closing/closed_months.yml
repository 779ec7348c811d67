models:
  - name: closed_months
    config: {meta: {audience: everyone}}
    description: One row for each closed month.
    data_tests:
      - unique_key: {arguments: {columns: [month]}}
    columns:
      - {name: month, data_type: date, description: "The month, as its first day."}
      - {name: closed_at, data_type: timestamp, description: "When it was closed, in Beijing time."}
      - {name: product_version, data_type: string, description: The release that closed it.}
      - name: override_reason
        data_type: string
        description: Why it was closed over its blockers. NULL where it had none.
        config: {meta: {audience: staff}}
      - name: blocker_count
        data_type: integer
        description: "How many blockers were overridden; `closed_basis` lists them."
        config: {meta: {audience: staff}}
      - {name: format_version, data_type: integer, description: The format of its folder below closed/.}
      - {name: checksum, data_type: string, description: "The SHA-256 of that folder's SHA256SUMS, which stands for all of its content."}
