description: A green power generator's subsidies. A row applies from its month until a later one of the same level.
label_zh: 补贴标准
key: [participant_id, level, valid_from]
profiles: [generator, exchange]
columns:
  - {name: participant_id, type: id, references: participants.participant_id, description: The generator.}
  - {name: level, type: choice, choices: {national: [国家, 国补, 中央], provincial: [省级, 省补]}, description: Who pays it., aliases: [补贴级别, 补贴类型]}
  - {name: valid_from, type: month, description: The first month.}
  - {name: valid_to, type: month, optional: true, description: The last month.}
  - {name: price, type: price, min: 0, article: JJJ Art. 3, description: The subsidy on each MWh delivered to the grid., aliases: [补贴标准, 补贴电价, 度电补贴]}
