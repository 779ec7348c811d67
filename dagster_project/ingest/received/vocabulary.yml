# How issued statements word things. An earlier alias wins where a header has two.
columns:
  line:
    type: text
    aliases: [结算科目, 结算科目名称, 科目名称, 结算项目, 费用项目, 电费项目, 费用名称, 项目名称, 费用科目, 结算项, 费用类型, 电费类型,
              结算类型, 结算项目名称, 收费项目, 费用项, 结算内容, 结算成分, 交易类型, 交易品种, 科目, 项目, 名称, line_name, item, line_type, charge, description]
  amount_yuan:
    type: yuan
    aliases: [结算金额, 结算电费, 金额, 电费, 结算费用, 费用, 电费金额, 应收电费, 应付电费, 含税金额, amount, yuan]
  adjustment_yuan:
    type: yuan
    aliases: [追退补电费, 追退补金额, 追退补, 退补电费, 退补金额, adjustment]
  booked_month:
    type: month
    aliases: [入账月份]
  for_month:
    type: month
    aliases: [费用所属期, 所属期, 归属月份, 电量月份]
  mwh:
    type: mwh
    aliases: [结算电量, 结算电量/容量, 实际结算电量, 电量, 计费电量, 数量, volume, energy, quantity]
  price_yuan_per_mwh:
    type: price
    aliases: [结算电价, 结算电价/均价, 电价, 结算均价, 结算价格, 结算单价, 单价, 均价, 价格, 计费标准, price, yuan/MWh]
  reference:
    type: text
    aliases: [合同编号, 合同号, 合同或明细, contract_id, contract]
  code:
    type: text
    aliases: [结算科目编码, 科目编码, 科目代码, 科目编号, 项目编码, 项目代码, 费用编码, 费用代码, 编码, 代码, code, 序号]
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

# The subjects that every market prints. Each rulebook's subjects.toml puts its line types under them.
#   names    matched whole, without numbering and endings such as 电费 and 费用
#   pattern  for a name that is no subject's and no line type's; the first that is found in it wins
#   within   the subjects that include this one. A name takes only those line types that no narrower row has taken
#   kind     broad: it does not say what an unknown row below it is. binding: it says what any row below it is
subjects:
  adjustment:
    kind: binding
    names: [追退补, 退补, 结算调整, 差错退补, 差错更正, 差错调整, 历史月份调整, adjustment, adjustments]
    pattern: 退补|追补|^adjustment
  # It stands beside a statement's total, so it is no line type's, and must not pass for green energy.
  reward:
    pattern: 奖励
  green_compensation:
    within: [green_value]
    names: [环境价值偏差补偿, 绿电偏差补偿, 绿证偏差补偿]
    pattern: (环境|绿证|绿电).*(补偿|违约)|(环境|绿证).*偏差
  green_value:
    kind: binding
    within: [certificates]
    names: [环境价值, 绿电环境价值, 绿色环境价值, 环境溢价, 绿电溢价, 环境权益, 绿证, 绿证交易]
    pattern: 环境(价值|权益|溢价)|绿证|绿电溢价
  certificates:
    kind: broad
    names: [权益凭证, 权益和凭证交易, 权益凭证交易, 权益凭证类交易]
  mechanism:
    names: [机制, 机制电价, 机制差价, 差价, 可持续发展价格结算机制]
    pattern: 机制
  margin_refund:
    within: [retail, market_fees]
    pattern: 批零价差|超额(收益|利润)|价差(回收|分享|返还)
  cover:
    within: [market_fees]
    pattern: 收益回收|缺额|签约(比例|不足)
  fund:
    kind: binding
    within: [market_fees]
    names: [偏差资金, 差额资金, 不平衡资金, 偏差费用分摊, 偏差费用返还, deviation fund]
    pattern: (偏差|考核).*(资金|分摊|返还|分享|盈余|结余|差额|损益)|不平衡|(差额|盈余|结余|盈亏)(资金|电费|费用|分摊|返还)
  exemption:
    within: [deviation]
    names: [免责, 免考, 免考核, exemption]
    pattern: 免责|免考|豁免
  over_generation:
    names: [超发, 少发, 欠发, 多发, 超额, 超额发电, 超发上网]
    within: [energy]
    pattern: (超|少|欠|多)发(?!.*(返还|冲回))
  deviation:
    within: [energy]
    names: [偏差, 偏差考核, 考核, deviation charge]
    pattern: 偏差|(超|少|多|欠)用
  transfer:
    within: [direct]
    names: [合同转让, 合同交易, 发电权交易, transfer]
    pattern: 转让|回购
  green_energy:
    within: [direct]
    names: [绿电, 绿电交易, 绿电合同, 绿电电能量, 绿色电力交易]
    pattern: 绿电|绿色电力
  guaranteed:
    within: [energy]
    names: [保障性, 保障收购, 保障小时, 优先发电, 基数, guaranteed, guaranteed energy]
    pattern: 保障|优先发
  heating:
    within: [direct]
    names: [电采暖, 电供暖, 电采暖交易, 清洁供暖, 供暖挂牌]
    pattern: 采暖|供暖
  olympic:
    within: [direct]
    pattern: 冬奥
  agency:
    within: [direct]
    names: [代理购电]
  retail:
    within: [energy]
    names: [零售, 零售交易, 零售市场, 零售合同, 售电, 售电收入, 代理服务, 售电服务]
    pattern: 零售|套餐
  traded:
    within: [direct]
    names: [年度合同, 月度合同, 年度交易, 月度交易, 月内交易, 多月交易]
    pattern: 双边|竞价|挂牌|撮合|^\W*\d*\W*(年度|月度|月内|多月).*(合同|合约|交易)
  direct:
    within: [contracts]
    names: [直接交易, 电力直接交易, 交易合同, 批发合同, 合同电能量]
    pattern: 直接交易
  contracts:
    within: [energy]
    names: [合同, 合约, 中长期, 中长期合同, 中长期合约, 中长期交易, contract, contracts]
    pattern: 中长期|合[同约]电[量费]
  energy:
    kind: broad
    names: [电量清分, 电量, 电量电费, 电能, 电能量, 电能量交易, 电能量市场, 市场化交易, 市场交易, 市场电量, 上网电费, 购电费, 市场化购电, 批发交易,
            批发市场, energy]
  market_fees:
    kind: broad
    names: [市场运营, 市场运行, 运营费用, 市场分摊, 分摊, 分摊返还, 分摊及返还, 分摊与返还, 市场分摊及返还, 其他费用]
  time_of_use:
    names: [峰谷, 峰谷浮动, 分时, 分时浮动, 峰谷分时, 分时电价浮动]
  basic_charge:
    names: [基本电费, 容需量]
  # Not printed: the 售电侧 of a retailer's statement. A line type whose line_group is income is under it.
  sale_side: {}
