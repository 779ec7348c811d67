description: One row for each year in which the Jing-Jin-Ji green power market is in force.
label_zh: 绿电年度参数
key: [year]
profiles: [generator, retailer, user, exchange]
columns:
  - {name: year, type: integer, min: 1990, max: 2100, description: The year.}
  - {name: wind_hours, type: hours, optional: true, min: 0, max: 8784, article: JJJ Art. 34, description: Wind's guaranteed hours., aliases: [风电保障小时数, 风电保障性收购小时数, 风电小时数]}
  - {name: solar_hours, type: hours, optional: true, min: 0, max: 8784, article: JJJ Art. 34, description: Solar's guaranteed hours., aliases: [光伏保障小时数, 光伏保障性收购小时数, 光伏小时数]}
  - {name: alpha, type: number, optional: true, min: 0, article: JJJ Art. 67, description: The weight of heating energy in the refund., aliases: [α, 激励系数, 返还系数]}
  - {name: excess_price, type: price, optional: true, description: The price of energy beyond all lots., aliases: [超发电价, 超发电量电价]}
  - {name: market_scale_mwh, type: mwh, optional: true, min: 0, description: The published size of the market., aliases: [市场规模, 交易规模]}
  - {name: forecast_mwh, type: mwh, optional: true, min: 0, description: Forecast wind and solar generation., aliases: [预测发电量, 预测电量]}
  - {name: supply_demand_ratio, type: number, optional: true, min: 0.000001, article: JJJ Art. 36, description: The ratio of supply to demand., aliases: [供需比]}
  - {name: heating_mwh, type: mwh, optional: true, min: 0, description: The volume set aside for heating., aliases: [电采暖电量, 采暖电量]}
  - {name: olympic_mwh, type: mwh, optional: true, min: 0, description: The volume set aside for Olympic venues., aliases: [冬奥电量]}
