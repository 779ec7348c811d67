description: >-
  Tianjin's two deviation funds as the exchange publishes them, one row for each fund and month in which it is shared.
  Used where `whole_market = false`, and for a fund that arose in a month that is not settled here.
label_zh: 天津偏差结算损益
key: [month, fund]
profiles: [generator, retailer, user, exchange]
columns:
  - {name: month, type: month, description: "The month in which it is shared: for the users' fund, the one after it arose.", aliases: [清算月份, 分享月份]}
  - {name: fund, type: choice, choices: {generators: [发电侧, 发电企业], users: [用电侧, 用户侧, 用户]}, description: Whose fund it is., aliases: [损益类型, 类型, 类别]}
  - {name: fund_yuan, type: yuan, description: "The total, with any correction that joins it. Positive is paid out.", aliases: [偏差结算损益, 损益总额, 偏差结算损益总额]}
  - {name: energy_mwh, type: mwh, min: 0, description: The energy of all who share it., aliases: [总电量, 分享电量合计, 全市场电量]}
