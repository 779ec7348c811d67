description: >-
  The exchange's heating figures, one row for each month with listings: both volumes, or else their ratio.
  Used only with `whole_market = false`; a whole-market run gives them as `marts.heating_totals`.
label_zh: 电采暖公布数据
key: [month]
profiles: [generator, retailer]
columns:
  - {name: month, type: month, description: The month.}
  - {name: listed_mwh, type: mwh, optional: true, min: 0, description: All heating listings together., aliases: [挂牌成交总电量, 交易结果总电量]}
  - {name: metered_mwh, type: mwh, optional: true, min: 0, description: What all heating users took., aliases: [电采暖实际用电量, 实际用电量]}
  - {name: heating_ratio, type: rate, optional: true, min: 0, article: JJJ Art. 69, description: Use as a share of the listings; 1 or more means no cut., aliases: [调减比例, 结算比例]}
  - {name: round_up_from, type: rate, optional: true, min: 0.000001, max: 1, description: "The fraction of a kWh from which a cut contract is rounded up; 0.5 if empty.", aliases: [进位阈值]}
  - {name: round_up_through_contract_id, type: id, optional: true, description: "Among contracts with exactly that fraction, the last one rounded up.", aliases: [进位截止合同编号]}
  - {name: listing_price, type: price, optional: true, description: "The weighted price of all listings, paid by a buyer that has none of its own.", aliases: [挂牌成交均价, 挂牌加权平均价格, listing_price_yuan_per_mwh]}
