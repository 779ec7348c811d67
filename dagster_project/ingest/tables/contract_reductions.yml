description: >-
  One row for each part of a contract's month that is bought back or cancelled. The contract settles on what is left; a
  buy-back also settles the difference of the two prices.
label_zh: 合同回购撤销
key: [contract_id, month, period, reference]
profiles: [exchange]
columns:
  - {name: contract_id, type: id, references: contracts.contract_id, description: The contract.}
  - {name: month, type: month, description: The month of delivery.}
  - {name: mwh, type: mwh, min: 0, description: The volume taken out., aliases: [电量, 回购电量, 撤销电量, 调减电量]}
  - {name: price, type: price, optional: true, description: What the seller pays for it. Empty for a cancellation., aliases: [回购电价, 回购价格, 电价, 价格]}
  - {name: period, type: choice, optional: true, choices: [sharp, peak, flat, valley, deep_valley], description: "The period that it comes out of, where the contract has volumes by period.", aliases: [时段, 峰谷时段]}
  - {name: original_price, type: price, optional: true, description: "The contract's price in that period. A buy-back needs it for any period but flat.", aliases: [原合同电价, 原电价]}
  - {name: reference, type: id, optional: true, description: Tells apart two reductions of one contract and month., aliases: [回购编号, 协议编号]}
