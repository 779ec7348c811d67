columns:
  - name: package
    choices:
      price_and_share: [固定价格+价差分成, 固定价格加价差分成, 套餐一, 购售电套餐一]
      price_all_in: [固定价格+包偏差, 固定价格加包偏差, 包偏差, 套餐二, 购售电套餐二]
  - {name: user_share, type: rate, optional: true, min: 0, max: 1, description: "The user's share of what the agreed price is above its retailer's average, in `price_and_share`.", aliases: [用户分成比例]}
  - {name: penalty_rate, type: rate, optional: true, description: "V: what each MWh of deviation costs in Tianjin's `price_and_share`, as a share of the price.", aliases: [偏差考核系数, 偏差考核系数V]}
  - {name: environmental_price, type: price, optional: true, min: 0, description: What a Tianjin user pays for each whole MWh of green value., aliases: [环境价值, 环境价值价格, 绿电环境价值]}
  - {name: compensation_price, type: price, optional: true, min: 0, description: "What either side of a Tianjin package pays for each MWh that it falls short of `green_mwh`.", aliases: [环境价值补偿标准, 补偿标准]}
  - {name: retailer_average, type: price, optional: true, description: "The Tianjin retailer's average contract price, where its contracts are not in the workspace.", aliases: [售电公司批发均价, 批发市场合同加权均价]}
  - {name: green_supplied_mwh, type: mwh, optional: true, min: 0, description: "What its generators delivered of the green volume allotted to the user, likewise.", aliases: [发电企业对应上网电量, 绿电供应电量]}
