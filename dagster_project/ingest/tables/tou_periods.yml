description: >-
  Time-of-use periods. The rows of one region and valid_from are a whole calendar, in force until the next one.
  Sharp and deep valley outrank the other periods. Apart from that, each time of day has exactly one.
label_zh: 峰谷时段
key: [region, valid_from, first_month, last_month, start_time, period]
overrides: [region, valid_from]
profiles: [retailer, user, exchange]
columns:
  - {name: region, type: choice, choices: [beijing, tianjin, jibei, jinan], description: The region of the meter's participant.}
  - {name: valid_from, type: month, description: The first month that the calendar applies to.}
  - {name: first_month, type: integer, min: 1, max: 12, description: The first month of the year that the row applies to., aliases: [起始月, 开始月]}
  - {name: last_month, type: integer, min: 1, max: 12, description: "The last one. It may wrap, as in 12 to 1.", aliases: [截止月, 结束月]}
  - {name: start_time, type: time, description: When the period starts., aliases: [开始时间, 起始时间]}
  - {name: end_time, type: time, description: "When it ends. It may wrap, as in 23:00 to 07:00.", aliases: [结束时间, 截止时间]}
  - {name: period, type: choice, choices: [sharp, peak, flat, valley, deep_valley], description: The period., aliases: [时段, 时段类型]}
  - {name: article, type: text, optional: true, description: The text that sets it.}
