# Where to get what a finding asks for. The first entry whose pattern is in the finding's code applies.
sources:
  - codes: totals_missing|totals_unusable
    en: The exchange's statement of that month, in inputs/结算单/. Or the totals that the exchange publishes with it.
    zh: 交易中心出具的当月结算单，放入 inputs/结算单/；或交易中心随结算公布的总量数据。
  - codes: tariff|tou_ratios|agency_price|basic_charge|power_factor
    en: The grid company's monthly table of prices, and the user's electricity bill.
    zh: 电网企业每月公布的电价表，以及用户的电费账单。
  - codes: mechanism_(opening|month|terms)|opening_
    en: The company's agreement with the grid, and its statements of the earlier months.
    zh: 与电网企业签订的协议，以及此前各月的结算单。
  - codes: benchmark|guaranteed_price|alpha|guaranteed_hours|grid_generation|not_in_force
    en: The notices of the provincial development and reform commission, and the exchange's yearly announcement.
    zh: 省（市）发展改革委的通知，以及交易中心的年度交易公告。
  - codes: package|retail_term|environmental_price|contract|period_volumes|unpriced|per_kwh|not_renewable|agent
    en: The company's own ledgers of contracts and customers, or the contracts on the exchange's platform.
    zh: 本企业的合同台账和客户台账，或交易平台上的合同。
  - codes: price|average|grid_payment|loss_rate|green_volume|delivery|heating_use
    en: What the exchange discloses for that month on its platform.
    zh: 交易中心在交易平台上披露的当月信息。
  - codes: meter|reading|estimated|interval|register|periods_missing|unusual|previous_year
    en: The month's energy by meter, from the exchange's platform or the grid's metering system. A mended figure goes under 更正/.
    zh: 交易平台或电网采集系统导出的当月分计量点电量；更正数据放入 更正/。
  - codes: ""
    en: The file or the setting that the message names.
    zh: 提示中指明的文件或设置。

# These only follow from another blocker. They are items of their own only where no other is found.
consequences: _withheld$|_waits_for_users$|^adjustments_not_final$|^flat_price_missing$
