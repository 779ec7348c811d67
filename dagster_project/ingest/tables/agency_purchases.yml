description: The months in which the Beijing grid buys on a user's behalf, one row for each user and period.
label_zh: 电网代理购电用户
key: [participant_id, valid_from]
profiles: [exchange]
columns:
  - {name: participant_id, type: id, references: participants.participant_id, description: "The user; its `voltage_kv` is in participants.", aliases: [用户编号]}
  - {name: valid_from, type: month, description: The first month on agency purchase.}
  - {name: valid_to, type: month, optional: true, description: The last month. Empty while it lasts.}
  - {name: registered_on, type: date, optional: true, description: "The day that it registered to trade directly, which ended this period.", aliases: [注册日期]}
