# Each has its SQL in queries/. A column in `sums` gets the metric sum_COLUMN. Texts are [English, Chinese].
statements:
  description:
    - One row for each statement. A closed month is as it was closed. A generator receives a positive amount; anyone else pays it.
    - 每份结算单一行，已关账月份按关账时的数据列示。正数为发电企业应收、其他主体应付。
  sums: [metered_mwh, lines_yuan, adjustments_yuan, total_yuan, as_billed_yuan, withheld_lines]
  metrics:
    generators_yuan: sum(case when role = 'generator' then total_yuan else 0 end)
    users_yuan: sum(case when role in ('direct_user', 'retail_user') then total_yuan else 0 end)
    # A retailer's energy is its users', so it would count twice.
    users_mwh: sum(case when role in ('direct_user', 'retail_user') then metered_mwh else 0 end)
    participants: count(distinct participant_id)
lines:
  description:
    - One row for each line and adjustment on a statement. They sum to the statements.
    - 结算单上的每个科目和每笔追退补各一行，合计等于结算单金额。
  texts: [line_name]
  sums: [lines_yuan, adjustments_yuan, total_yuan, withheld_lines]
deviations:
  description:
    - One row for each month of a wholesale user, as the inputs stand.
    - 批发用户每月一行，按当前输入数据计算。
  sums: [contract_mwh, metered_mwh, deviation_mwh, deviation_yuan, extra_cost_yuan, withheld_months]
margins:
  description:
    - One row for each month of a retailer, as the inputs stand.
    - 售电公司每月一行，按当前输入数据计算。
  sums: [metered_mwh, income_yuan, cost_yuan, margin_yuan, as_billed_yuan, withheld_months]
customers:
  description:
    - One row for each month of a retailer's customer, as the inputs stand. The participant is the retailer.
    - 售电公司的每个零售用户每月一行，按当前输入数据计算。市场主体指售电公司。
  texts: [customer]
  sums: [metered_mwh, income_yuan, cost_yuan, margin_yuan, withheld_months]
