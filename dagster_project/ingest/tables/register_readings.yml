description: One row for each reading of a meter's cumulative register. Such a file may also lie among `meter_readings`.
label_zh: 表码
key: [meter_id, read_at]
profiles: [exchange]
columns:
  - {name: meter_id, type: id, description: The meter.}
  - {name: read_at, type: timestamp, description: When it was read. A date alone is 00:00 of that day., aliases: [抄表时间, 读数时间, 冻结时间]}
  - name: register
    type: number
    description: What the register showed, before the multiplier.
    aliases: [示数, 表码, 示值, 表底, 读数, 抄见示数, 电能示值, 电表示数, 累计示数, 正向有功总, 正向有功示数, 正向有功总示数, 正向有功总示值, register_reading, register_value, cumulative]
  - {name: old_register, type: number, optional: true, description: "Where the meter was replaced at this time, the last reading of the old one.", aliases: [旧表止码, 旧表示数, 拆表示数]}
  - {name: multiplier, type: number, optional: true, description: "Used where `meters` gives none, and otherwise checked against it.", aliases: [综合倍率, 倍率]}
