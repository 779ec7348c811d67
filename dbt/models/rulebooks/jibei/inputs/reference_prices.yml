columns:
  - name: kind
    choices:
      annual: [年度, 年度交易, 年度均价, 年度交易均价, 年度分月均价, 年度交易分月均价]
      monthly: [月度, 月度交易, 月度均价, 月度交易价格, 月度交易均价]
      north_china: [华北, 华北偏差电价, 购华北偏差电价, 冀北购华北偏差电价]
      annual_average: [年度交易加权均价, 用户年度交易加权均价]
      coal_annual_average: [燃煤年度交易均价, 燃煤机组年度交易平均成交价格]
