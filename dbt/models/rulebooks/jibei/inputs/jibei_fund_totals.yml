description: Jibei's fund as the exchange publishes it, one row for each month and pool. Used where `whole_market = false`.
label_zh: 冀北市场差额资金
key: [month, pool]
profiles: [generator, retailer, user]
columns:
  - {name: month, type: month, description: The month of the energy.}
  - name: pool
    type: choice
    article: Jibei 五4
    description: "`market` is shared by all wholesale participants. Each of the others is one group's assessment charges."
    aliases: [资金类别, 资金类型, 类别, 类型]
    choices:
      market: [差额资金, 市场差额资金]
      users: [用户侧, 用户侧考核费用, 用户侧偏差考核费用]
      coal: [燃煤, 燃煤考核费用, 燃煤偏差考核费用]
      renewables: [新能源, 新能源考核费用, 新能源偏差考核费用]
  - {name: surplus_yuan, type: yuan, description: "The pool. Positive is refunded to its members, negative is charged to them.", aliases: [返还总额, 资金盈余, 盈余金额]}
  - {name: mwh, type: mwh, min: 0, description: The settled energy of all its members., aliases: [结算电量, 总结算电量, 结算电量合计]}
