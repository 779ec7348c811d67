models:
  - name: int_green_refund_claims
    description: One row for each generator and cleared year.
  - name: int_green_refund_findings
    description: One row for each blocker or warning about a refund.
  - name: int_green_refund_lines
    description: One row for each refund on a statement.
    config: {meta: {dagster: {asset_key: [intermediate, int_green_lines]}}}
    data_tests:
      - totals_match:
          name: refund_lines_sum_to_green_refunds
          arguments:
            by: [participant_id, year(month)]
            total: amount_yuan
            to: ref('int_green_refunds')
            to_by: [participant_id, year]
            to_total: refund_yuan
  - name: int_green_refund_members
    description: One row for each generator-month that a year's refunds rest on.
  - name: int_green_refund_pools
    description: The rows of the mart `green_refund_pools`.
  - name: int_green_refunds
    description: The rows of the mart `green_refunds`.
  - name: int_withheld_refunds
    description: One row for each refund that is withheld, with what it lacks.
