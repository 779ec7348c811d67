description: An end user's maximum demand and power factor for a month, as the grid read them.
label_zh: 需量与功率因数
key: [participant_id, month]
profiles: [retailer, user, exchange]
columns:
  - {name: participant_id, type: id, references: participants.participant_id, description: The user., aliases: [用户编号, 户号]}
  - {name: month, type: month, description: The month of use.}
  - {name: max_demand_kw, type: number, optional: true, min: 0, description: "Maximum demand, in kW. Empty: taken from its interval readings.", aliases: [最大需量, 计费需量]}
  - {name: power_factor, type: number, optional: true, min: 0, max: 1, description: The month's mean power factor., aliases: [功率因数, 实际功率因数]}
