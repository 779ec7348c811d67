description: One row for each result of a centralised auction. A zone may have several in a month.
label_zh: 集中竞价结果
profiles: [generator, retailer, user, exchange]
columns:
  - {name: market, type: choice, choices: markets, description: The market.}
  - {name: month, type: month, description: The month of delivery.}
  - {name: zone, type: id, optional: true, description: "Where the energy came from, such as inside or outside the region.", aliases: [分区, 区域, 价区]}
  - {name: mwh, type: mwh, optional: true, min: 0, description: "The volume cleared. Needed only to weigh several prices of one month.", aliases: [电量, 成交电量, 出清电量]}
  - {name: price, type: price, description: The clearing price., aliases: [电价, 价格, 成交电价, 成交价格, 出清价格, 出清电价, 出清价]}
  - {name: reference, type: id, optional: true, description: Tells apart two results that are otherwise the same., aliases: [场次, 交易序列]}
