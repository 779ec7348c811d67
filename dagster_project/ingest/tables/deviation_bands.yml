description: Deviation bands. The rows of one market and valid_from are a whole ladder, in force until the next one.
label_zh: 偏差调节系数
key: [market, valid_from, up_to_rate]
overrides: [market, valid_from]
profiles: [exchange, retailer, user]
columns:
  - {name: market, type: choice, choices: markets, description: The market whose ladder it is., aliases: [市场]}
  - {name: valid_from, type: month, description: The first month that it applies to., aliases: [生效月份, 起始月份]}
  - {name: valid_to, type: month, optional: true, description: "The last month that its text covers; later ones use it with a warning.", aliases: [截止月份]}
  - {name: up_to_rate, type: rate, optional: true, min: 0, description: "The band's upper deviation rate, included. Empty for the last band.", aliases: [偏差率上限]}
  - {name: u1, type: number, min: 0, description: The factor on the price of over-use., aliases: [超用调节系数]}
  - {name: u2, type: number, min: 0, description: The factor on the price of under-use., aliases: [少用调节系数]}
  - {name: article, type: text, optional: true, description: The text that sets it., aliases: [依据, 条款]}
