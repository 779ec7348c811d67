description: One row for each meter and month, or for each of its time-of-use periods. It settles ahead of interval readings.
label_zh: 月度电量
key: [meter_id, month, period]
profiles: [generator, retailer, user, exchange]
columns:
  - {name: meter_id, type: id, description: The meter.}
  - {name: month, type: month, description: The month of the energy., aliases: [抄表月份, 数据日期, 读数日期, 日期]}
  - {name: kwh, type: kwh, description: The energy., aliases: [电量, 上网电量, 用电量, 总电量, 月电量, 月度电量, 结算电量, 有功电量, 发电量, 抄见电量, 实际用电量, 月用电量, 正向有功电量, energy]}
  - name: period
    type: choice
    optional: true
    description: The time-of-use period. Empty, or `total`, for the whole month.
    aliases: [时段, 峰谷时段, 时段类型, 费率]
    choices: {sharp: [], peak: [], flat: [], valley: [], deep_valley: [], total: [总, 合计, 总计, 小计, 全部, 全月, 有功总]}
