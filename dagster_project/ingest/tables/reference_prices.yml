description: The prices that an exchange publishes for its deviation and mechanism rules, one row for each month, kind and period.
label_zh: 参考价格
key: [market, month, kind, period]
profiles: [generator, retailer, user, exchange]
columns:
  - {name: market, type: choice, choices: markets, description: The market that publishes it.}
  - {name: month, type: month, description: The month that it is the price of.}
  - {name: kind, type: choice, choices: {}, description: Which price it is., aliases: [价格类型, 类型, 价格名称, 类别]}
  - {name: period, type: choice, optional: true, choices: [sharp, peak, flat, valley, deep_valley], description: "The time-of-use period, for a kind that has one.", aliases: [时段, 峰谷时段, 时段类型]}
  - {name: price, type: price, description: The price., aliases: [电价, 价格, 均价, 参考价格]}
