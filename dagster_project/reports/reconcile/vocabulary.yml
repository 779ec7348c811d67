# How issued statements word things. An earlier alias wins where a header has two.
columns:
  line:
    type: text
    aliases: [结算科目, 结算科目名称, 科目名称, 结算项目, 费用项目, 电费项目, 费用名称, 项目名称, 费用科目, 结算项, 费用类型, 电费类型,
              结算类型, 科目, 项目, 名称, line_name, item, line_type, charge, description]
  amount_yuan:
    type: yuan
    aliases: [结算金额, 结算电费, 金额, 电费, 结算费用, 费用, 电费金额, 应收电费, 应付电费, amount, yuan]
  adjustment_yuan:
    type: yuan
    aliases: [追退补电费, 追退补金额, 追退补, 退补电费, 退补金额, adjustment]
  booked_month:
    type: month
    aliases: [入账月份]
  mwh:
    type: mwh
    aliases: [结算电量, 电量, 计费电量, 数量, volume, energy, quantity]
  price_yuan_per_mwh:
    type: price
    aliases: [结算电价, 电价, 结算均价, 结算价格, 结算单价, 单价, 均价, 价格, 计费标准, price, yuan/MWh]
  reference:
    type: text
    aliases: [合同编号, 合同号, 合同或明细, contract_id, contract]
  code:
    type: text
    aliases: [结算科目编码, 科目编码, 科目代码, 科目编号, 序号]
  unit:
    type: text
    aliases: [计量单位, 电量单位, 单位]
  participant_id:
    type: id
    aliases: [市场主体编号, 市场主体ID, 市场主体编码, 市场主体代码, 经营主体编号, 市场成员编号, 主体编号, 主体编码, 用户编号, 市场主体, 户号, participant]
  participant_name:
    type: text
    aliases: [市场主体名称, 经营主体名称, 市场成员名称, 主体名称, 用户名称, 企业名称, 客户名称, 单位名称, 户名]
  month:
    type: month
    aliases: [结算月份, 电费年月, 结算年月, 账单月份, 月份, 年月, 结算周期, 结算期间]

# Names besides each line type's own code and labels. Numbering, and endings such as 电费 and 费用, are ignored.
lines:
  - names: [电能量, 电能量交易, 市场化交易, 市场交易, 上网电费, 购电费, 市场化购电, energy]
    types: [wholesale_contract, wholesale_transfer, exempt_energy, deviation, agency_contract, agency_transfer,
            generator_contract, generator_transfer, generator_deviation, retail_energy, retail_green_energy,
            tier_green, tier_guaranteed, tier_heating, tier_olympic, tier_bilateral, tier_excess,
            green_market_purchase, heating_above_contract, agency_energy, government_price_energy]
  - names: [合同, 合约, 中长期, 中长期合同, 中长期合约, 中长期交易, 合同电能量, 直接交易, 电力直接交易, 交易合同, 批发合同, contract, contracts]
    types: [wholesale_contract, wholesale_transfer, agency_contract, agency_transfer, generator_contract,
            generator_transfer, tier_green, tier_heating, tier_olympic, tier_bilateral, green_market_purchase]
  - names: [双边交易, 双边协商, 双边协商交易, 双边合同, 年度双边, 月度双边, 年度双边交易, 月度双边交易, 年度双边协商, 月度双边协商,
            年度合同, 月度合同, 年度交易, 月度交易, 集中竞价, 集中竞价交易, 月度集中竞价, 月度竞价]
    types: [wholesale_contract, agency_contract, generator_contract, tier_bilateral, green_market_purchase]
  - names: [绿电交易, 绿电合同, 绿电电能量, 绿色电力交易]
    types: [wholesale_contract, generator_contract, tier_green, retail_green_energy]
  - names: [合同转让, 合同转让交易, 转让合同, 合同电量转让, 发电权交易, 发电权转让, transfer]
    types: [wholesale_transfer, agency_transfer, generator_transfer, transfer_payment, transferred_contract]
  - names: [偏差, 偏差考核, 合同偏差, 考核偏差, 偏差调整, 正偏差, 负偏差, 超用, 少用, 多用, 超用偏差, 少用偏差, deviation charge]
    types: [deviation, generator_deviation, retail_deviation]
  - names: [免责, 免考, 免考核, 偏差免责, 偏差免考, 免考偏差, 免考核偏差, exemption]
    types: [exempt_energy]
  - names: [偏差资金, 偏差资金分摊, 偏差资金返还, 偏差结算资金, 偏差结算资金分摊, 差额资金, 差额资金分摊, 差额资金返还, 偏差结算差额资金,
            偏差结算差额资金返还, 不平衡资金, 不平衡资金分摊, 偏差费用分摊, 偏差费用返还, deviation fund]
    types: [deviation_fund]
  - {names: [超发, 少发, 欠发, 多发, 超额, 超额发电, 超发上网], types: [tier_excess, generator_deviation]}
  - {names: [保障性, 保障收购, 保障性收购上网, 保障小时, 优先发电, 基数, guaranteed, guaranteed energy], types: [tier_guaranteed]}
  - {names: [电采暖, 电供暖, 电采暖交易, 清洁供暖, 挂牌交易, 供暖挂牌], types: [tier_heating, green_market_purchase, heating_above_contract]}
  - {names: [冬奥, 冬奥交易, 冬奥场馆, 冬奥绿电], types: [tier_olympic, green_market_purchase]}
  - {names: [年终清算, 年度清算, 清算], types: [year_end_delivery, year_end_excess]}
  - {names: [返还, 收益返还, 差额收益返还, 差价返还, 超发返还, refund], types: [green_refund]}
  - {names: [补贴, 国家补贴, 可再生能源电价补贴, 可再生能源电价附加补助], types: [subsidy]}
  - {names: [代理购电], types: [agency_contract, agency_transfer]}
  - {names: [零售, 零售交易, 零售市场, 零售合同, 售电], types: [retail_energy, retail_green_energy, retail_energy_income]}
  - {names: [环境价值, 绿电环境价值, 绿色环境价值, 环境溢价, 绿电溢价, 环境权益, 绿证], types: [environmental_value]}
  - {names: [环境价值偏差补偿, 绿电偏差补偿, 绿证偏差补偿], types: [seller_shortfall, buyer_shortfall]}
  - {names: [峰谷, 峰谷浮动, 分时, 分时浮动, 峰谷分时, 分时电价浮动], types: [tou_sharp, tou_peak, tou_valley]}
  - {names: [输配电, 输配电价, 电度输配, 电度输配电, 输配], types: [transmission]}
  - {names: [线损, 上网环节线损], types: [line_loss]}
  - {names: [区域电网输电, 华北电网输电, 跨省输电, 跨区输电], types: [regional_transmission]}
  - {names: [政府性基金, 政府基金, 政府基金及附加, 基金及附加], types: [government_funds]}
  - {names: [基本电费, 容需量], types: [demand_charge, capacity_charge]}
  - {names: [需量], types: [demand_charge]}
  - {names: [容量], types: [capacity_charge]}
  - {names: [力调, 力率, 力率调整, 功率因数, 功率因素调整], types: [power_factor]}
