# How ledgers differ from the declared tables. A declaration's own names and aliases always come first; these patterns
# are tried after them, in order, on a heading without its unit. One for a column that no rulebook declares is unused.
#
# titles     what a title, or the name of the sheet, file or folder, has when it means this table
# unless     what it has when it does not
# needs      sets of columns, any one of which shows that a sheet gives something to the table. Default: all required
# volume     the column that months across hold, and that a row for several months may give as a total
# family     tables that one sheet may feed together
# extras     ledger columns that it takes. Default: a name and an account for its participant, a year for its month
# choices    patterns for the cells of a choice column
# choices_across  choice columns whose values may be headings, each over a price
# terms      headings that must not go unread, since an empty term settles as none

extras:
  name:
    type: id
    patterns:
      - ^(零售|电力|代理|签约|用电|终端|用户|客户|市场)?(客户|用户|企业|单位|公司|主体)(名称?|全称)$|^(用电)?户名$|^(customer|client|user|company)(name)?$
      - ^(零售|电力|代理|签约|用电|终端)?(客户|用户|企业)$|^(用电|签约)(单位|方|主体)$|^名称$|^name$|^乙方(名称)?$
      - ^(风电场|光伏电站|场站|电站|电厂|风场|厂站|厂区)(名称?)?$|^项目名称$|^(station|site|plant)(name)?$
      - ^(客户|用户|企业)简称$
  account_number:
    type: id
    patterns: ["户号$|^(用电|营销|电费)(账号|账户|编号)$|^account(no|number)?$"]
  starts: {type: date, patterns: ["(开始|起始|生效|起算)(日期?|时间|月份?|年月)?$|(起期|起日|[期理同务限]起|自)$|^起$|^(start(date|month)?|from)$"]}
  ends: {type: date, patterns: ["(结束|终止|截止|到期|失效|届满)(日期?|时间|月份?|年月)?$|(止期|止日|[期理同务限]止|至)$|^止$|^(end(date|month)?|to|until)$"]}
  span: {type: text, patterns: ["起[止讫]|期限$|有效期$|(合同|合约|代理|服务|执行|交割|履约|供电|交易)(周?期间?|时间)$|^term$"]}
  year: {type: integer, patterns: ["^(合同|交易|结算)?(年|年份|年度)$|^year$"]}
  counterparty:
    type: id
    patterns: ["对手方?(名称)?$|^(合同|交易|签约)?(相?对方|对象|合作方)(单位|主体)?(名称)?$|^counterparty$"]
  side:
    type: choice
    choices: {buy: [买入, 购入, 受让, 转入, 买, 购, 购电], sell: [卖出, 售出, 出让, 转出, 卖, 售, 售电]}
    patterns: ["方向$|^side$"]
  period: {type: choice, choices: [sharp, peak, flat, valley, deep_valley], patterns: ["^(峰谷|分时)?时段(类型|名称)?$"]}
  tolerance:
    type: rate
    patterns: ["偏差.*(范围|区间|阈值|容忍度?|容差|带|免责|免考核?|免责比例|免考核?比例|允许比例)$|^偏差(率|比例)$|(允许|容许|免考核?|免责)偏差(率|比例)?$|^免考核?(范围|区间|比例)$|^tolerance$"]

# For these columns in any table.
columns:
  participant_id: ["^(零售|电力|代理)?(客户|用户|企业)(编号|编码|代码|id)$|^(customer|client|user)(id|no|code)$"]
  meter_id: ["(计量点|测量点|电能?表|表计|关口表?|计量表).{0,4}(号|编码|代码|id|标识)$|^(电能?表|关口表?|计量表|计量编号|表编号)$|^meter(no|number|code)$", "^(计量点|关口)名称$"]
  month: ["(月份|年月|账期)$|^(用电|结算|交割|执行|交易|电量|标的)?月度?$|^(结算|电费|所属)(周期|期间?)$|^(期间|时间)$"]
  contract_id: ["(合同|合约|协议|交易单?|成交单?|订单)(编号|编码|号|序列号)$|^contract(no|number)?$", "(合同|合约|交易)名称$|^合同(序号)?$"]

tables:
  participants:
    titles: (客户|用户|主体|企业).{0,4}(台账|名单|名录|清单|档案|信息|花名册|一览)|(?i:customers|participants)
    needs: [[name, role], [name, account_number], [name, participant_id], [name, package], [name, voltage_kv], [name, tariff_class]]
    family: own
    extras: [name, account_number]

  meters:
    titles: 计量点|电表|表计|关口
    needs: [[meter_id, name], [meter_id, participant_id], [meter_id, account_number], [meter_id, multiplier]]
    family: own
    extras: [name, account_number, starts, ends, span]

  installed_capacity:
    titles: 装机|场站|电站|机组
    needs: [[capacity_mw, commissioned_on]]
    family: own
    extras: [name]
    columns:
      capacity_mw: ["(装机|并网|额定|投产)(容量|规模)$"]
      commissioned_on: ["(投产|投运|并网|商运|商业运[行营])(发电)?(日期?|时间)$"]
      technology: ["^(电站|场站|项目|机组)(类型|类别)$|^发电方式$"]
      phase_id: ["^(项目)?(期次?|期数|期别|分期)(名称)?$|^(机组|工程)(名称)?$"]

  monthly_readings:
    titles: 抄表|实际|用电量|上网|结算电量|计量|电量(明细|清单|统计|台账|汇总|月报)|用电(明细|清单|情况|统计|台账)|发电量|生产月报|月度电量|(?i:readings|usage|consumption)
    unless: (合同|合约|签约|约定|协议|申报|计划|成交|交易|免责|免考核?|保障性?)(分?月度?)?(用|发|上网)?电量|计划|分解|全网|(?i:contract)
    needs: [[kwh], [flat_kwh], [register]]
    family: own
    extras: [name, account_number, year]
    columns:
      kwh: ["^(本月|当月|月度?)?(实际|抄表|抄见|结算|计量|关口|实抄|实用)?(总|合计)?(用|净?上网|有功总?)?电量(合计|总计)?$|^用电总量$|^有功总$|^(usage|consumption|energy)$"]

  retail_contracts:
    titles: 零售|套餐|(客户|用户).{0,8}(合同|合约|签约|约定|协议|申报|计划|分解)|(合同|签约|约定|申报|计划)(分?月度?)?用?电量|电量(计划|分解)|(?i:retail)
    unless: 实际|抄表|批发
    needs: [[package], [contract_mwh, name], [contract_mwh, participant_id], [contract_mwh, account_number]]
    volume: contract_mwh
    family: own
    extras: [name, account_number, starts, ends, span, year, tolerance]
    terms: 偏差|分成|分享|比例|系数|价|服务费|考核|[上下]浮|浮动|绿电|联动|封顶|保底|[上下]限
    columns:
      package: ["套餐(类型|类别|名称|种类|模式|方式)?$|(计价|计费|定价|结算|价格|电价|签约|合作|零售)(方式|模式|机制|类型)$|^(plan|pricing)$", "^合同类型$"]
      contract_mwh: ["^(零售|年度?|全年|分?月度?|每月|月均)*(合同|合约|签约|约定|协议|申报|计划)(分?月度?|总)?用?电?量$|^(contract)?volume$"]
      over_tolerance: ["(正偏差|超用|多用).*(范围|区间|阈值|允许|免考|免责)|(允许|免考核?)(正偏差|超用)|^偏差.*(上限|正)$"]
      under_tolerance: ["(负偏差|少用|欠用).*(范围|区间|阈值|允许|免考|免责)|(允许|免考核?)(负偏差|少用)|^偏差.*(下限|负)$"]
      u1: ["(正偏差|超用).*系数"]
      u2: ["(负偏差|少用).*系数"]
      deviation_price: ["^超?出?(范围)?偏差.*(价格?|单价|标准)$|^(考核|超出部分)(电价|单价|价格)$|^偏差(共担|考核|分摊|费用)$"]
      penalty_rate: ["(考核|惩罚|违约金?)(系数|费率|比例|比率)$"]
      margin_share: ["超额.*(比例|分成|分享)"]
      deviation_share: ["偏差.*(分摊|分担|承担|共担)比例"]
      user_share: ["(用户|客户|乙方|用电方)侧?.{0,4}(分成|分享|分配|让利|所得)(比例|系数|占比|比)?$|^分[成享](比例|系数)(用户|客户)侧?$|^让利比例$"]
      share_ratio: ["(售电公司|售电方|我方|我司|公司).{0,4}(分成|分享)(比例|系数)?$|^分成系数$"]
      green_price: ["^绿电(电能量)?(价格|电价|单价)$"]
      spread: ["(价差|差价|加价|加减价|价差约定|联动幅度|上浮(价格|金额|值)?|浮动(价格?|值|金额|价差)|联动价格?)$"]
      service_fee: ["^(代理|固定|售电)*服务费(单价|标准|价格)?$|^代理费$"]
      price: ["^(约定|协议|签约|合同|合约|固定|零售|套餐|售电|成交|基础)+(电能量|交易)?(价格?|电价|单价)$|^(单价|一口价)$|^(固定|约定)(电?价格?)(固定|约定)(电?价格?)$|^(agreed|fixed)price$"]
    choices:
      package:
        fee_and_share: 服务费.*分成
        price_and_share: (固定|约定|保底)(电?价格?).*分[成享]
        spread_share: 分成|分享
        fixed_fee: 服务费
        fixed_spread: 联动|价差|浮动
        fixed_price: ^固定(电?价格?|单价)?(类|型|套餐|模式)*$|一口价

  contracts:
    titles: 批发|中长期|双边|成交|交易(合同|台账|结果)|(购|售)电合同|(?<!零售)合[同约](台账|清单|明细|汇总|一览|分月)|(?i:contracts)
    unless: 零售|客户|代理用户|出清
    needs: [[contract_id, mwh], [contract_id, price], [seller_id, mwh], [buyer_id, mwh], [counterparty, mwh], [kind, mwh, price]]
    volume: mwh
    extras: [starts, ends, span, year, counterparty, side, period]
    terms: 环境|绿证|溢价|网损|线损|[尖峰谷].*(价|量)
    columns:
      kind: ["(交易|合同|合约|成交)(品种|类型|类别|方式|种类|性质|形式)$|^(品种|类别|type|product)$"]
      seller_id: ["^(售电?方|卖方|卖出方|出让方|售出方|供电?方|供应商|售电主体)(单位|主体|企业)?(名称)?$|^(发电(企业|厂|方|单位|侧|公司|主体)|电厂)(名称)?$"]
      buyer_id: ["^(购电?方|买方|买入方|受让方|购入方|用电方|需方)(单位|主体|企业)?(名称)?$|^(购电(企业|单位|用户|主体|公司)|售电公司|电力用户|用户|客户)(名称)?$"]
      signed_at: ["(签订|签约|签署|成交|订立|交易)(日期?|时间)$|^合同日期$|^(signed(on)?|signingdate)$"]
      sharp_mwh: ["^尖峰?(时?段)?(电量)?$"]
      peak_mwh: ["^高?峰(时?段)?(电量)?$"]
      flat_mwh: ["^平(时?段)?(电量)?$"]
      valley_mwh: ["^低?谷(时?段)?(电量)?$"]
      deep_valley_mwh: ["^深谷(时?段)?(电量)?$"]
      mwh: ["^(年度?|全年|分?月度?|每月|月均)*(合同|合约|签约|成交|交易|中标|购入?|售出?|分解)?(分?月度?|总)?电量$|^(合同|成交|签约)量$|^volume$"]
      environmental_price: ["环境.*(价值|价格|溢价|单价)|绿证.*(价格|单价)"]
      price: ["^(合同|合约|签约|成交|交易|中标|出清|购电|售电|协议|约定|平段?)*(电能量)?(价格?|电价|单价|均价)$"]
    choices:
      kind: {transfer: 转让, green: 绿电|绿色电力, bilateral: 双边|协商|长协|^年度(交易|合同)?$, auction: 竞价|集中|撮合|^月度(交易|合同)?$}

  auction_results:
    titles: 竞价|出清|集中交易|(?i:auction|clearing)
    unless: 现货|日前|实时|年度(集中|竞价)|绿电|合同
    needs: [[price]]
    family: prices
    columns:
      price: ["^(?!.*(年度|现货|日前|实时|绿电)).*(出清|竞价|集中交易).*(价格?|均价)$|^(成交|加权)?(平均价格?|均价|价)$|^边际电价$|^clearingprice$"]
      mwh: ["^(成交|出清)量$"]

  reference_prices:
    titles: 参考价|基准价格|均价|市场价格|公布
    needs: [[price, kind]]
    family: prices
    choices_across: [kind, period]

  benchmark_prices: {titles: 燃煤|煤电|标杆}
  exemptions: {titles: 免责|免考}
  grid_generation: {titles: 全网|京津唐电网}
  mechanism_terms: {titles: 机制电价|机制电量}

# A heading that says so little that only a title can tell which table it is of.
vague: ^(电量|总电量|电价|价格|单价|均价|价|金额|容量|类型|类别|编号|名称|地区|区域|日期|时间|energy|volume|price|mwh|kwh|kind)$
# Columns that are passed over without a word.
asides: ^(序|序号|no|#)$|备注|说明|联系|电话|地址|经理|负责人|经办|行业|合计|总计|小计|累计|全年|季度|^(notes?|remarks?|total)$
# Above a heading, these make it another figure than the one that it names.
other_figures: 上年|去年|同期|同比|环比|累计|合计|总计|季度|全年|预测|预计
# A price or a share that is only for comparison, or that is between the company and someone else.
no_terms: 金额|电费|收[入益]|目录|代理购电|原|上年|去年|税率|利润|毛利|提成|佣金|居间|中介|评价|完成|电价类别
# A row with nothing but these continues the row above it.
details: 计量|表号|电能?表|表计|户号|倍率|时段|^项目$|指标|科目
# The name of a file, folder or sheet that is kept beside the real one, or that holds figures which never came about.
set_aside: 备份|副本|作废|草稿|旧版|[(_-]旧|测算|预测|模拟|(?<![a-z])(old|backups?|bak|copy|draft|archived?|forecast)(?![a-z])
# The state of a row that may not be meant to count.
void: 作废|已?终止|已?解约|已?取消|已?撤销|未生效
own_company: [本公司, 我公司, 我司, 我方, 本企业]
organisation: (公司|集团|厂|电场|风场|电站|中心|酒店|医院|大厦|学校|大学|商场)(\(.*\))?$
unit_column: ^((电量|计量)?单位|units?)$
