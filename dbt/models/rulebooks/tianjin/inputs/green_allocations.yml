description: >-
  What a Tianjin retailer allotted of a green contract to each of its users, one row for each contract, month and user.
  What it leaves unallotted is spread over the room in their packages.
label_zh: 环境价值预分配电量
key: [contract_id, month, participant_id]
profiles: [retailer, exchange]
columns:
  - {name: contract_id, type: id, references: contracts.contract_id, description: The retailer's green contract.}
  - {name: month, type: month, description: The month of delivery.}
  - {name: participant_id, type: id, references: participants.participant_id, description: The retail user., aliases: [用户编号, 零售用户编号, 零售用户]}
  - {name: mwh, type: mwh, min: 0, description: The volume allotted., aliases: [预分配电量, 环境价值预分配电量, 分配电量, 电量]}
