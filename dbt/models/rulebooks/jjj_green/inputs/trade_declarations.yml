description: One row for each bilateral or transfer intention, and month, that goes to the security check.
label_zh: 交易意向申报
key: [declaration_id, month]
profiles: [exchange]
columns:
  - {name: declaration_id, type: id, description: The intention., aliases: [申报编号, 意向编号]}
  - {name: month, type: month, description: The month of delivery.}
  - {name: kind, type: choice, choices: {bilateral: [双边, 双边协商], transfer: [转让, 合同转让]}, description: How it is traded., aliases: [交易类型]}
  - {name: seller_id, type: id, references: participants.participant_id, description: The seller., aliases: [卖方, 售方]}
  - {name: buyer_id, type: id, references: participants.participant_id, description: The buyer., aliases: [买方, 购方]}
  - {name: mwh, type: mwh, min: 0, description: The volume declared., aliases: [申报电量, 电量]}
  - {name: submitted_at, type: timestamp, description: When it was submitted., aliases: [申报时间]}
  - {name: constraint_id, type: id, description: The constraint in `security_limits` that it is checked against., aliases: [约束编号, 断面编号]}
