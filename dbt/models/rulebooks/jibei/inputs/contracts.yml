columns:
  - {name: deep_valley_mwh, type: mwh, optional: true, min: 0, description: The volume in deep-valley hours., aliases: [深谷电量, 深谷段电量, 深谷时段电量]}
  - {name: price, aliases: [平段电价, 平段价格, 平电价]}
  - {name: sharp_price, type: price, optional: true, article: Jibei 三(三), description: "The price in sharp hours, where a market settles by period. Empty: `price` × the period's ratio.", aliases: [尖峰电价, 尖峰价格, 尖电价, 尖段电价]}
  - {name: peak_price, type: price, optional: true, description: The same for peak hours., aliases: [高峰电价, 高峰价格, 峰电价, 峰段电价]}
  - {name: valley_price, type: price, optional: true, description: The same for valley hours., aliases: [低谷电价, 低谷价格, 谷电价, 谷段电价]}
  - {name: deep_valley_price, type: price, optional: true, description: The same for deep-valley hours., aliases: [深谷电价, 深谷价格, 深谷段电价]}
  - name: zone
    type: choice
    optional: true
    description: "Whether the energy crosses a province's border. Empty: inside."
    aliases: [区内区外, 区内外, 交易区域, 省内省间]
    choices: {inside: [区内, 省内], outside: [区外, 省间, 省外, 跨省, 外送]}
  - {name: delivered_mwh, type: mwh, optional: true, min: 0, article: Jibei 五2(2), description: "What a Jibei generator delivered under a sale to another province. Empty: `mwh`, as far as it generated.", aliases: [实际执行电量, 省间实际执行电量, 外送结算电量]}
