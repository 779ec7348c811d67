columns:
  - name: package
    choices:
      fixed_price: [固定价格模式]
      fixed_spread: [联动, 联动价格, 联动价格模式, 价格联动]
      spread_share: [分成, 比例分成模式]
      price_and_share: []
  - {name: price, aliases: [约定价格, 约定电价]}
  - {name: spread, aliases: [联动价差]}
  - {name: user_share, type: rate, optional: true, min: 0, max: 1, description: "The user's share of what the agreed price is above its retailer's average, in `price_and_share`.", aliases: [用户分成比例]}
  - {name: deviation_price, type: price, optional: true, min: 0, article: Beijing 2026 六(三), description: "What each MWh of deviation beyond the tolerance costs. Empty: nothing.", aliases: [偏差共担价格, 偏差电量共担价格, 偏差共担电价]}
  - {name: margin_share, type: rate, optional: true, min: 0, max: 1, article: Beijing 2026 六(三), description: The user's share of what its retailer's spread is above the market's limit., aliases: [超额价差分享比例, 超额收益分享比例, 超额分享比例, 分享比例]}
  - {name: green_price, type: price, optional: true, article: Beijing 2026 六(三), description: "The energy price of the green volume, without environmental value. Empty: the package's price.", aliases: [绿电电能量价格, 绿电价格, 绿电电价]}
