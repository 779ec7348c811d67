description: The most that a phase may subscribe in a month. A phase without a row has no cap.
label_zh: 申报电量上限
key: [participant_id, phase_id, month]
profiles: [exchange]
columns:
  - {name: participant_id, type: id, references: participants.participant_id, description: The generator.}
  - {name: phase_id, type: id, description: "The phase, as in `installed_capacity`.", aliases: [期次, 期次编号]}
  - {name: month, type: month, description: The month of delivery.}
  - {name: cap_mwh, type: mwh, min: 0, article: JJJ Art. 46, description: The cap., aliases: [申报上限, 发电能力上限]}
