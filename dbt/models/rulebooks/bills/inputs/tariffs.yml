description: >-
  The regulated parts of the end user's price, as the grid publishes them each month.
  A region's users get a bill from the first month that it has a row for.
label_zh: 到户电价构成
key: [region, tariff_class, month]
profiles: [retailer, user, exchange]
columns:
  - {name: region, type: choice, choices: [beijing, tianjin, jibei, jinan], description: The user's region.}
  - {name: tariff_class, type: id, description: "The name that `participants.tariff_class` uses; one for each tariff type and voltage.", aliases: [电价类别, 用电类别]}
  - {name: month, type: month, description: The month of use., aliases: [执行月份]}
  - name: tou_class
    type: id
    optional: true
    description: >-
      Its time-of-use ratios: a class of `tou_ratios`, or `flat_rate` for a tariff without them. Empty: the same name as
      `tariff_class`. Beijing has `single_part_low_voltage`, `single_part` and `two_part` built in, and Jibei
      `five_periods` and `below_1kv`.
    aliases: [峰谷比价类别, 分时电价类别]
  - {name: regional_fee, type: price, optional: true, min: 0, description: "The regional grid's transmission fee, where the energy price does not hold it already.", aliases: [区域电网输电费用, 区域电网输电价]}
  - {name: regional_loss, type: price, optional: true, min: 0, description: "The regional grid's loss as a price, likewise.", aliases: [网损折价, 区域电网网损折价]}
  - {name: line_loss, type: price, description: The line loss charge., aliases: [上网环节线损费用, 上网环节线损电价, 线损费用, 线损电价]}
  - {name: transmission, type: price, min: 0, description: The transmission and distribution price., aliases: [输配电价, 电度输配电价, 电量输配电价]}
  - {name: system_operation, type: price, description: The system operation charge. It can be negative., aliases: [系统运行费用, 系统运行费, 系统运行费用折价]}
  - {name: government_funds, type: price, min: 0, description: Government funds and surcharges., aliases: [政府性基金及附加, 政府性基金]}
  - {name: demand_yuan_per_kw, type: number, optional: true, min: 0, description: A two-part tariff's monthly price for maximum demand., aliases: [需量电价, 最大需量电价]}
  - {name: capacity_yuan_per_kva, type: number, optional: true, min: 0, description: A two-part tariff's monthly price for transformer capacity., aliases: [容量电价, 变压器容量电价]}
