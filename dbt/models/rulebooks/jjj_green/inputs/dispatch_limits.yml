description: One row for each occasion on which a section, or the grid's peak regulation, limits output.
label_zh: 发电指标限额
key: [limit_id]
profiles: [exchange]
columns:
  - {name: limit_id, type: id, description: The occasion., aliases: [限额编号]}
  - {name: kind, type: choice, choices: {section: [断面, 断面约束], peak_regulation: [调峰, 调峰受限]}, description: What limits output., aliases: [受限类型]}
  - {name: interval_start, type: timestamp, description: When the limit starts., aliases: [开始时间]}
  - {name: limit_mw, type: mw, min: 0, article: JJJ Art. 52, description: "The output to be shared, which is done to 0.001 MW.", aliases: [发电指标]}
