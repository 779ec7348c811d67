description: The security check's result, one row for each constraint and month.
label_zh: 安全校核结果
key: [constraint_id, month]
profiles: [exchange]
columns:
  - {name: constraint_id, type: id, description: The section or other constraint., aliases: [约束编号, 断面编号]}
  - {name: month, type: month, description: The month of delivery.}
  - {name: limit_mwh, type: mwh, min: 0, article: JJJ Art. 50, description: The most that may be traded across it., aliases: [校核电量上限, 限额]}
  - {name: submitted_on, type: date, optional: true, description: When the trades went to dispatch., aliases: [提交日期]}
  - {name: returned_on, type: date, optional: true, description: When dispatch returned its result., aliases: [返回日期]}
