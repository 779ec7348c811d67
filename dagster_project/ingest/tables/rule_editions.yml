description: >-
  Which edition of its rulebook settles a market. From a market's first row on, these rows stand in place of the
  built-in dates, and each holds until the next.
label_zh: 规则版本
key: [market, valid_from]
profiles: [exchange]
columns:
  - {name: market, type: choice, choices: markets, description: The market.}
  - {name: valid_from, type: month, description: The first month that the edition settles., aliases: [起始月份]}
  - {name: edition, type: id, description: "The edition, as `marts.editions` names it.", aliases: [版本, 规则版本]}
