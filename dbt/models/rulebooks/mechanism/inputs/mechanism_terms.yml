description: A generator's agreement on the mechanism price (差价结算协议), one row for each year.
label_zh: 机制电价协议
key: [participant_id, year]
profiles: [generator, exchange]
columns:
  - {name: participant_id, type: id, references: participants.participant_id, description: The generator., aliases: [发电企业编号, 项目编号]}
  - {name: year, type: integer, min: 2000, max: 2999, description: The calendar year.}
  - {name: technology, type: choice, choices: [wind, solar], description: Whose market average it is set against., aliases: [项目类型]}
  - {name: price, type: price, min: 0, description: The mechanism price., aliases: [机制电价, 电价, 价格]}
  - {name: ratio, type: rate, min: 0, max: 1, article: Mechanism 三(八)3, description: The share of each month's energy that earns it., aliases: [机制电量比例, 执行机制的电量比例, 电量比例, 比例]}
  - {name: annual_mwh, type: mwh, optional: true, min: 0, description: The most that earns it in the year. Empty is no cap., aliases: [年度机制电量规模, 年度机制电量, 机制电量规模]}
  - {name: opening_mwh, type: mwh, optional: true, min: 0, description: "What the year had used of `annual_mwh` before its first month in this workspace.", aliases: [期初累计机制电量, 已结算机制电量]}
