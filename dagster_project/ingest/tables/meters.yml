description: One row for each meter, or for each stretch of days in which its owner and multiplier stay the same.
label_zh: 计量点
key: [meter_id, valid_from]
profiles: [generator, retailer, user, exchange]
columns:
  - {name: meter_id, type: id, description: The id that its readings carry.}
  - {name: participant_id, type: id, references: participants.participant_id, description: Whose energy it measures., aliases: [用户编号, 户号]}
  - {name: multiplier, type: number, optional: true, min: 0.000001, description: "kWh for one unit of its register. It may be a ratio, or two columns CT and PT. Not applied to readings of energy.", aliases: [综合倍率, 倍率]}
  - {name: valid_from, type: date, optional: true, description: Its first day., aliases: [投运日期, 启用日期, 安装日期]}
  - {name: valid_to, type: date, optional: true, description: Its last day., aliases: [停用日期, 拆除日期]}
  - {name: register_digits, type: integer, optional: true, min: 1, max: 12, description: "Whole digits on its register, after which it wraps to 0.", aliases: [表码位数, 示数位数]}
