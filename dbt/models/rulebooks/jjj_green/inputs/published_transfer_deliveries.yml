description: >-
  What a taker outside the workspace delivered of a transfer, one row for each delivery; 0 MWh says that none was made.
  Used only with `whole_market = false`; a whole-market run gives them as `marts.transfer_deliveries`.
label_zh: 转让电量执行情况
key: [contract_id, origin_month, month, stage]
profiles: [generator]
columns:
  - {name: contract_id, type: id, description: The transfer.}
  - {name: origin_month, type: month, description: The transfer's own month., aliases: [合同月份]}
  - {name: month, type: month, description: The month of delivery., aliases: [执行月份]}
  - {name: stage, type: choice, choices: {monthly: [月度, 月度结算], year_end: [年终, 年终清算]}, description: Whether it was delivered in the month or filled at the year-end clearing., aliases: [结算阶段]}
  - {name: mwh, type: mwh, optional: true, min: 0, description: The volume delivered; empty while it is withheld., aliases: [电量, 执行电量]}
