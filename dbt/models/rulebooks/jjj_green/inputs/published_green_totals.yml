description: >-
  The exchange's year-end totals, one row for each year. Used only with `whole_market = false`;
  a whole-market run gives them as `marts.green_refund_pools`.
label_zh: 绿电年度清算公布数据
key: [year]
profiles: [generator]
columns:
  - {name: year, type: integer, min: 1990, max: 2100, description: The year.}
  - {name: pool_yuan, type: yuan, optional: true, min: 0, article: JJJ Art. 67, description: "F, the whole refund pool.", aliases: [总差额收益, 差额收益]}
  - {name: heating_mwh, type: mwh, optional: true, min: 0, description: "m1, all heating volume delivered.", aliases: [电采暖挂牌交易总电量]}
  - {name: bilateral_mwh, type: mwh, optional: true, min: 0, description: "m2, all bilateral volume delivered.", aliases: [双边交易总电量]}
  - {name: excess_price, type: price, optional: true, description: "The price of excess energy, where `green_years` gives none.", aliases: [超发电价, excess_price_yuan_per_mwh]}
