description: >-
  Who buys for a green power user that has neither contracts nor a retail contract.
  Needed only where that is not the one grid company buying for the user's class.
label_zh: 绿电代理关系
key: [participant_id]
profiles: [exchange]
columns:
  - {name: participant_id, type: id, references: participants.participant_id, description: The user., aliases: [用户编号]}
  - {name: agent_id, type: id, references: participants.participant_id, description: The grid company or retailer., aliases: [代理方编号, 代理方]}
