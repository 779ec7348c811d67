description: The coal benchmark price. A row applies from its month until the region's next row.
label_zh: 燃煤基准价
key: [region, valid_from]
overrides: [region, valid_from]
profiles: [generator, retailer, user, exchange]
columns:
  - {name: region, type: choice, choices: [beijing, tianjin, jibei, jinan], description: The region.}
  - {name: valid_from, type: month, description: The first month that it applies to., aliases: [起始月份, 执行月份, 月份]}
  - {name: price, type: price, min: 0, description: The benchmark., aliases: [基准价, 燃煤基准价, 标杆电价, 基准电价, 电价, 价格]}
