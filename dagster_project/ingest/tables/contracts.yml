description: One row for each contract and month. In a transfer the seller gives the volume and the buyer takes it.
label_zh: 合同
key: [contract_id, month]
profiles: [generator, retailer, user, exchange]
columns:
  - {name: contract_id, type: id, description: The contract.}
  - {name: month, type: month, description: The month of delivery., aliases: [合同月份, 交割月份, 执行月份]}
  - name: kind
    type: choice
    description: How it was traded.
    aliases: [合同类型, 交易类型, 交易方式, 交易品种, 类型]
    choices:
      bilateral: [双边, 双边协商, 双边交易, 双边协商交易]
      auction: [集中竞价, 竞价, 集中交易, 集中竞价交易]
      heating_listing: [电采暖挂牌, 采暖挂牌, 供暖挂牌, 挂牌, 挂牌交易]
      olympic: [冬奥, 冬奥会, 奥运]
      green: [绿电, 绿色电力, 绿电交易]
      transfer: [转让, 合同转让, 转让交易, 电量转让, 合同电量转让]
  - {name: seller_id, type: id, references: participants.participant_id, description: The seller., aliases: [卖方, 售方, 售电方, 卖方编号, 售方编号, 售电方编号, 卖方ID, seller]}
  - {name: buyer_id, type: id, references: participants.participant_id, description: The buyer., aliases: [买方, 购方, 购电方, 买方编号, 购方编号, 购电方编号, 买方ID, buyer]}
  - {name: mwh, type: mwh, min: 0, description: The month's volume., aliases: [电量, 合同电量, 交易电量, 成交电量, 签约电量]}
  - {name: price, type: price, description: The energy price., aliases: [电价, 价格, 合同电价, 合同价格, 交易电价, 成交电价, 成交价格, 电能量价格]}
  - {name: signed_at, type: timestamp, description: When it was signed; the earlier of two lots is served first., aliases: [签订时间, 签订日期, 签约时间, 签约日期, 成交时间, 合同签订时间, 合同签订日期]}
  - {name: environmental_price, type: price, optional: true, min: 0, article: Beijing green plan 六, description: A green contract's price for each certificate., aliases: [环境价值, 环境价格, 绿色环境价值, 环境溢价, 绿证价格, 环境权益价格, 绿电环境价值, 环境价值价格]}
  - {name: original_contract_id, type: id, optional: true, description: The contract that a generator's transfer comes out of., aliases: [原合同编号, 原合同]}
  - name: fuel
    type: choice
    optional: true
    description: What the energy is generated from.
    aliases: [电源类型, 燃料, 燃料类型]
    choices: {coal: [燃煤, 煤电], gas: [燃气, 气电], wind: [], solar: [], hydro: [水电], nuclear: [核电], other: [其他]}
  - {name: seller_compensation_price, type: price, optional: true, min: 0, description: What the seller pays for each green MWh that it falls short., aliases: [售方补偿价格, 卖方补偿价格]}
  - {name: buyer_compensation_price, type: price, optional: true, min: 0, description: What the buyer pays for each green MWh that it falls short., aliases: [购方补偿价格, 买方补偿价格]}
  - {name: sharp_mwh, type: mwh, optional: true, min: 0, description: "The volume in sharp hours. If any period is given, the periods sum to `mwh`.", aliases: [尖峰电量, 尖电量]}
  - {name: peak_mwh, type: mwh, optional: true, min: 0, description: The volume in peak hours., aliases: [高峰电量, 峰电量, 峰段电量]}
  - {name: flat_mwh, type: mwh, optional: true, min: 0, description: The volume in flat hours., aliases: [平段电量, 平电量]}
  - {name: valley_mwh, type: mwh, optional: true, min: 0, description: The volume in valley hours., aliases: [低谷电量, 谷电量, 谷段电量]}
  - {name: deep_valley_mwh, type: mwh, optional: true, min: 0, description: The volume in deep-valley hours., aliases: [深谷电量]}
