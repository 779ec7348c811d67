description: One row for each time that a participant left the green power market.
label_zh: 退市记录
key: [participant_id, exited_on]
profiles: [exchange]
columns:
  - {name: participant_id, type: id, references: participants.participant_id, description: Who left.}
  - {name: exited_on, type: date, description: The day that it left., aliases: [退市日期, 退出日期]}
