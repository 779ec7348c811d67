description: One row for each participant, counterparties included.
label_zh: 市场主体
key: [participant_id]
profiles: [generator, retailer, user, exchange]
columns:
  - {name: participant_id, type: id, description: The id that every other table uses., aliases: [编号, 用户编号, 企业编号]}
  - {name: name, type: text, description: The name on its statements., aliases: [名称, 市场主体名称, 主体名称, 企业名称, 用户名称, 户名, 单位名称, 公司名称]}
  - name: role
    type: choice
    description: What it does in the market.
    aliases: [角色, 主体类型, 市场主体类型, 市场角色, 主体角色, 主体类别, 类型]
    choices:
      generator: [发电企业, 发电, 电厂, 发电厂, 发电商]
      direct_user: [直接交易用户, 批发用户, 直接用户, 直购用户, 大用户]
      retailer: [售电公司, 售电商]
      retail_user: [零售用户]
      grid_agent: [电网代理, 电网代理购电, 代理购电, 电网企业]
  - name: market
    type: choice
    description: The rulebook that settles it; `external` for a counterparty that is not settled here. One without a rulebook is a blocker.
    choices: {markets: [], jinan: [], external: [外部, 区外, 市场外]}
  - {name: region, type: choice, optional: true, choices: [beijing, tianjin, jibei, jinan], description: Where it is. Empty only if external.}
  - name: user_class
    type: choice
    optional: true
    description: A user's class under the green power rules.
    aliases: [用户类别, 用户类型, 用户分类, 用户性质]
    choices:
      heating: [电采暖, 采暖, 供暖, 电供暖, 清洁供暖, 电采暖用户]
      olympic: [冬奥, 冬奥会, 冬奥场馆, 奥运, 冬奥用户]
      substitution: [电能替代, 电能替代用户]
      hightech: [高新技术, 高新技术企业, 高新, 高新技术用户]
      general: [一般, 普通, 一般用户, 一般工商业]
  - {name: tariff_class, type: id, optional: true, description: The tariff that its bill uses., aliases: [电价类别, 用电类别]}
  - {name: voltage_kv, type: number, optional: true, min: 0, description: "Its supply voltage, in kV.", aliases: [电压等级, 电压]}
  - {name: high_energy, type: flag, optional: true, description: Whether it is a high-energy user., aliases: [高耗能, 是否高耗能]}
  - {name: city, type: text, optional: true, description: Its city., aliases: [城市, 地市, 所在城市]}
  - {name: time_of_use, type: flag, optional: true, description: "Whether time-of-use prices apply to it. Empty: yes.", aliases: [执行分时电价, 是否执行分时电价, 是否分时, 峰谷电价, 是否执行峰谷电价]}
  - {name: account_number, type: text, optional: true, description: "Its accounts with the grid, joined by 、. Other tables may name it by one.", aliases: [户号, 用电户号]}
