models:
  - name: reading_alternatives
    config: {meta: {audience: staff}}
    description: >-
      One row for each participant, month and line type that the rule settings can move, under each combination of
      those settings that its edition leaves open. Signs are those of `statement_lines`; an amount is 0 where the statement would have no such
      line.
    data_tests:
      - unique_key: {arguments: {columns: [participant_id, month, line_type, deviation_bands, deviation_price, fund_sign], nullable: [fund_sign]}}
      - totals_match:
          name: chosen_deviation_equals_lines
          arguments:
            by: [participant_id, month]
            total: amount_yuan
            to: ref('int_deviation_lines')
            to_total: amount_yuan
            only: is_chosen and line_type = 'deviation'
            to_only: line_type = 'deviation'
      - totals_match:
          name: chosen_deviation_fund_equals_lines
          arguments:
            by: [participant_id, month]
            total: amount_yuan
            to: ref('int_fund_lines')
            to_total: amount_yuan
            only: is_chosen and line_type = 'deviation_fund'
            to_only: line_type = 'deviation_fund'
    columns:
      - {name: participant_id, data_type: string, description: "Whose statement the lines are on."}
      - {name: month, data_type: date, description: "The month, as its first day."}
      - {name: line_type, data_type: string, description: "`deviation`, `deviation_fund`, and in Beijing `retail_deviation`, `shared_margin` and the retailer's `_income` of each."}
      - {name: deviation_bands, data_type: string, description: "`whole` or `marginal`."}
      - {name: deviation_price, data_type: string, description: "`extreme` or `average`."}
      - {name: fund_sign, data_type: string, description: "`formula` or `prose`. NULL outside Beijing."}
      - {name: is_chosen, data_type: boolean, description: "Whether this is the workspace's own combination."}
      - {name: mwh, data_type: "decimal(18,3)", description: "The volume of the lines of this type, where they have one."}
      - {name: amount_yuan, data_type: "decimal(18,2)", description: "Their sum. NULL where it would be withheld."}
