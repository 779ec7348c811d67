description: Beijing's deviation fund as the exchange publishes it, one row for each month. Used where `whole_market = false`.
label_zh: 偏差结算差额资金
key: [month]
profiles: [retailer, user]
columns:
  - {name: month, type: month, description: The month.}
  - {name: fund_yuan, type: yuan, description: "M, the grid's payment less the users'. Positive is charged to the users.", aliases: [差额资金总额, 偏差结算差额资金总额]}
  - name: fund_direction
    type: choice
    optional: true
    description: "`users_less_grid` where `fund_yuan` is copied as the 2026 plan prints M, with the opposite sign."
    aliases: [差额资金口径, 资金口径]
    choices: {grid_less_users: [电网减用户], users_less_grid: [用户减电网]}
  - {name: base_sum, type: number, min: 0, article: Beijing 五(二), description: "F, the sum of all wholesale users' bases.", aliases: [分摊基数之和, 分摊基数合计]}
  - {name: substitute_rate, type: rate, optional: true, min: 0, max: 1, article: Beijing 五(二), description: The largest deviation rate below 1. Needed by a user whose deviation is at least its contract volume., aliases: [最大偏差率, 替代偏差率]}
  - {name: basis, type: choice, optional: true, choices: {formula: [公式, small_rate, large_rate], volume: [偏差电量]}, description: "`volume` in a month whose bases are the deviation volumes alone.", aliases: [分摊方式]}
  - {name: other_base_sum, type: number, optional: true, min: 0, article: Beijing 五(二), description: "F under the other `fund_sign`, to show the other interpretation's share.", aliases: [另一口径分摊基数之和]}
