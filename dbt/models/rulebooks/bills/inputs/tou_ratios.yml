description: >-
  Time-of-use ratios, and which parts of the price they apply to. The energy price, with the regional fee and loss,
  always floats, unless its market has priced it by period. A row applies from its month until a later row of the same region and class.
label_zh: 峰谷比价
key: [region, tou_class, valid_from]
overrides: [region, tou_class, valid_from]
profiles: [retailer, user, exchange]
columns:
  - {name: region, type: choice, choices: [beijing, tianjin, jibei, jinan], description: The user's region.}
  - {name: tou_class, type: id, description: "The name that `tariffs` uses.", aliases: [峰谷比价类别, 分时电价类别]}
  - {name: valid_from, type: month, description: The first month that it applies to.}
  - {name: sharp_ratio, type: number, optional: true, min: 1, max: 100, description: "The sharp price over the flat price: 1.92 for 20% above a peak of 1.6. Empty: as peak.", aliases: [尖峰比例, 尖峰系数]}
  - {name: peak_ratio, type: number, min: 1, max: 100, description: The peak price over the flat price., aliases: [高峰比例, 高峰系数]}
  - {name: valley_ratio, type: number, min: 0, max: 1, description: The valley price over the flat price., aliases: [低谷比例, 低谷系数]}
  - {name: deep_valley_ratio, type: number, optional: true, min: 0, max: 1, description: "The deep-valley price over the flat price. Empty: as valley.", aliases: [深谷比例, 深谷系数]}
  - {name: line_loss_floats, type: flag, optional: true, description: "Whether the ratios apply to line loss too. Empty: no.", aliases: [线损费用参与浮动]}
  - {name: transmission_floats, type: flag, optional: true, description: The same for transmission and distribution., aliases: [输配电价参与浮动]}
  - {name: system_operation_floats, type: flag, optional: true, description: The same for system operation., aliases: [系统运行费用参与浮动]}
  - {name: government_funds_floats, type: flag, optional: true, description: The same for government funds., aliases: [政府性基金参与浮动]}
  - {name: article, type: text, optional: true, description: The text that sets it.}
