description: One row for each phase under a dispatch limit.
label_zh: 发电需求
key: [limit_id, participant_id, phase_id]
profiles: [exchange]
columns:
  - {name: limit_id, type: id, references: dispatch_limits.limit_id, description: The occasion., aliases: [限额编号]}
  - {name: participant_id, type: id, references: participants.participant_id, description: The generator.}
  - {name: phase_id, type: id, description: "The phase, as in `installed_capacity`.", aliases: [期次, 期次编号]}
  - {name: need_mw, type: mw, optional: true, min: 0, description: What it needs to generate; its capacity if empty., aliases: [发电需求]}
  - {name: is_trading, type: flag, optional: true, description: "Whether it takes part in trading; if empty, whether it has a contract to deliver that month.", aliases: [是否参与交易]}
