description: The power-factor adjustment table. A row applies from its power factor up to the next row of the same standard.
label_zh: 功率因数调整表
key: [standard, power_factor]
profiles: [retailer, user, exchange]
columns:
  - {name: standard, type: number, min: 0, max: 1, description: "The standard, as `supply_terms` gives it.", aliases: [功率因数标准, 标准值]}
  - {name: power_factor, type: number, min: 0, max: 1, description: The lowest power factor that the row applies to., aliases: [功率因数, 实际功率因数]}
  - {name: rate, type: rate, min: -1, max: 10, description: The fraction added to the charges; negative for a reduction., aliases: [调整率, 调整系数, 电费调整比例]}
