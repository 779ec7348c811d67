description: One row for each retail user and month, binding it to a retailer and a package.
label_zh: 零售合同
key: [participant_id, month, retailer_id]
profiles: [retailer, user, exchange]
columns:
  - {name: participant_id, type: id, references: participants.participant_id, description: The retail user., aliases: [用户编号, 零售用户编号, 零售用户]}
  - {name: month, type: month, description: The month.}
  - {name: retailer_id, type: id, references: participants.participant_id, description: Its retailer.}
  - {name: contract_mwh, type: mwh, min: 0, description: The agreed volume., aliases: [合同电量, 约定电量, 签约电量, 电量]}
  - name: package
    type: choice
    description: How its price is formed. Each edition lists its own.
    aliases: [套餐, 套餐类型, 零售套餐, 套餐名称]
    choices:
      fixed_price: [固定价格, 固定电价]
      fixed_spread: [固定价差]
      fixed_fee: [固定服务费]
      spread_share: [价差分成, 比例分成]
      fee_and_share: [固定服务费加分成, 固定服务费+价差分成, 服务费加分成, 固定服务费加价差分成]
  - {name: price, type: price, optional: true, description: The agreed price of `fixed_price`., aliases: [电价, 价格, 零售电价, 固定价格, 合同电价]}
  - {name: spread, type: price, optional: true, description: What `fixed_spread` adds to the retailer's average price., aliases: [价差, 固定价差]}
  - {name: over_tolerance, type: rate, optional: true, description: The over-use that is free of charge., aliases: [正偏差允许范围, 超用允许偏差, 正偏差免考核比例]}
  - {name: under_tolerance, type: rate, optional: true, description: The under-use that is free of charge., aliases: [负偏差允许范围, 少用允许偏差, 负偏差免考核比例]}
  - {name: u1, type: number, optional: true, description: The factor on over-use beyond the tolerance., aliases: [超用调节系数]}
  - {name: u2, type: number, optional: true, description: The factor on under-use beyond the tolerance., aliases: [少用调节系数]}
  - {name: service_fee, type: price, optional: true, description: The fixed service fee., aliases: [服务费, 固定服务费, 服务费单价]}
  - {name: share_ratio, type: rate, optional: true, description: The retailer's share of the spread below the benchmark., aliases: [分成比例, 价差分成比例]}
  - {name: fee_floor, type: price, optional: true, description: The lowest service fee., aliases: [服务费下限]}
  - {name: fee_cap, type: price, optional: true, description: The highest service fee., aliases: [服务费上限]}
  - {name: deviation_share, type: rate, optional: true, description: The user's share of the deviation cost that it causes., aliases: [偏差分摊比例]}
  - {name: green_mwh, type: mwh, optional: true, min: 0, description: The green volume agreed., aliases: [绿电电量, 绿电量, 绿电合同电量]}
  - {name: green_fee, type: price, optional: true, description: The service fee on green energy., aliases: [绿电服务费]}
