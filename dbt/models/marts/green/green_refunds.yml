models:
  - name: green_refunds
    config: {meta: {audience: participant}}
    description: >-
      One row for each cleared year and generator with a weight above 0 (JJJ Art. 67).
    data_tests:
      - unique_key: {arguments: {columns: [year, participant_id]}}
      - totals_match:
          name: refunds_sum_to_the_pool
          arguments:
            by: [year]
            total: refund_yuan
            to: ref('green_refund_pools')
            to_total: case when not is_published then pool_yuan - unallocated_yuan end
    columns:
      - {name: year, data_type: integer, description: The year.}
      - {name: participant_id, data_type: string, description: The generator.}
      - {name: heating_mwh, data_type: "decimal(18,3)", description: "Heating volume that it delivered, the year-end clearing included."}
      - {name: bilateral_mwh, data_type: "decimal(18,3)", description: "Bilateral volume that it delivered, likewise."}
      - {name: refund_yuan, data_type: "decimal(18,2)", description: Its share of the pool. NULL where withheld.}
