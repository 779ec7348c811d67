description: What the Beijing grid paid for direct trades, to the North China grid and from 2026 to local renewables, one row for each month.
label_zh: 电网购电费
key: [month]
profiles: [exchange]
columns:
  - {name: month, type: month, description: The month.}
  - {name: amount_yuan, type: yuan, description: The payment., aliases: [金额, 电费, 购电费, 支付金额]}
