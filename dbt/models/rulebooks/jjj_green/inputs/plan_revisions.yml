description: >-
  One row for each month that a revision changes in the monthly plan of a contract, or of a generator's guaranteed hours.
  Approved hours replace the month's; a contract's approved volumes belong in `contracts`.
label_zh: 月度计划调整
key: [revision_id, month]
profiles: [generator, exchange]
columns:
  - {name: revision_id, type: id, description: The revision., aliases: [调整编号]}
  - {name: month, type: month, description: The month changed.}
  - {name: participant_id, type: id, references: participants.participant_id, description: Who filed it.}
  - {name: contract_id, type: id, optional: true, description: The contract revised; give this or `technology`.}
  - {name: technology, type: choice, optional: true, choices: [wind, solar], description: The technology whose hours are revised.}
  - {name: filed_on, type: date, description: The day that it was filed., aliases: [申请日期]}
  - {name: approved_on, type: date, optional: true, description: The day that it passed the security review., aliases: [审核通过日期]}
  - {name: planned, type: hours, min: 0, description: "The month's plan before it, as the filer states it: MWh for a contract, else hours.", aliases: [原计划]}
  - {name: revised, type: hours, min: 0, description: "The month's plan after it, in the same unit.", aliases: [调整后计划]}
