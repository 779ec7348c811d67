description: One row for each meter and interval, or for each meter and day with a column for each interval or with its total.
label_zh: 分时电量
key: [meter_id, interval_start]
profiles: [generator, retailer, user, exchange]
columns:
  - {name: meter_id, type: id, description: The meter.}
  - {name: interval_start, type: timestamp, description: When the interval starts., aliases: [开始时间, 起始时间, 时段开始, 时段开始时间, 时段起始时间, start_time]}
  - {name: kwh, type: kwh, description: The interval's energy., aliases: [电量, 上网电量, 用电量, 有功电量, 正向有功电量, 正向有功总电量, 结算电量, 发电量, 电量值, energy]}
  - {name: interval_minutes, type: integer, optional: true, description: "15, 30 or 60; a shorter step that divides 30; or 1440 for a day. Otherwise it is found from the stamps.", aliases: [间隔, 时间间隔, 采集间隔, 间隔分钟]}
