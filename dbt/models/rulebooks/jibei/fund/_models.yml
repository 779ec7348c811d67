models:
  - name: int_jibei_fund_members
    description: One row for each wholesale participant and month, and each of its two pools.
  - name: int_jibei_funds
    description: One row for each month and pool with a member.
  - name: int_jibei_fund_shares
    description: One row for each member of each pool.
    data_tests:
      - totals_match:
          name: jibei_shares_sum_to_their_pool
          arguments:
            by: [month, pool]
            total: refund_yuan
            only: status = 'computed' and pool_mwh > 0
            to: ref('int_jibei_funds')
            to_total: surplus_yuan
            to_only: status = 'computed' and mwh > 0
  - name: int_jibei_fund_lines
    description: One row for each statement line of the fund.
  - name: int_jibei_fund_findings
    description: One row for each finding about the fund.
