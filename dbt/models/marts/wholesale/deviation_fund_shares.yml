models:
  - name: deviation_fund_shares
    config: {meta: {audience: participant}}
    description: >-
      One row for each settled month of each Beijing wholesale user: its share of the deviation fund, and its share
      under the other interpretation of the fund's sign. NULL is withheld.
    data_tests:
      - unique_key: {arguments: {columns: [participant_id, month]}}
      - totals_match:
          name: fund_lines_equal_shares
          arguments:
            by: [participant_id, month]
            total: share_yuan
            to: ref('int_fund_lines')
            to_total: amount_yuan
    columns:
      - {name: participant_id, data_type: string, description: "The direct user or retailer."}
      - {name: month, data_type: date, description: "The month, as its first day."}
      - {name: absolute_deviation_mwh, data_type: "decimal(18,3)", description: "Q, the size of its deviation after exemptions."}
      - name: deviation_rate
        data_type: decimal(18,6)
        description: "X, which is Q over the contract volume, or the month's substitute rate where that is 1 or more."
        config: {meta: {audience: staff}}
      - {name: fund_sign, data_type: string, description: "The interpretation that settles: `formula` or `prose`."}
      - name: share_base
        data_type: decimal(18,6)
        description: "Its weight in the split."
        config: {meta: {audience: staff}}
      - {name: share_yuan, data_type: "decimal(18,2)", description: "Its share. Positive is paid by it."}
      - name: other_share_base
        data_type: decimal(18,6)
        description: "Its weight under the other interpretation. NULL where the edition decides the sign."
        config: {meta: {audience: staff}}
      - name: other_share_yuan
        data_type: decimal(18,2)
        description: "Its share under the other interpretation. In a workspace of part of the market, NULL without `other_base_sum`."
        config: {meta: {audience: staff}}
