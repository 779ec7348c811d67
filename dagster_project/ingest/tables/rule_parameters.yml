description: Single-number rule parameters. A row applies from its month until a later row of the same name.
label_zh: 规则参数
key: [market, name, valid_from]
overrides: [market, name, valid_from]
profiles: [exchange]
columns:
  - {name: market, type: choice, choices: markets, description: The market whose rule it is., aliases: [市场]}
  - {name: name, type: id, description: "The parameter, as `marts.parameters` names it.", aliases: [参数, 参数名称]}
  - {name: valid_from, type: month, description: The first month that it applies to., aliases: [生效月份, 起始月份]}
  - {name: valid_to, type: month, optional: true, description: "The last month that its text covers; later ones use it with a warning.", aliases: [截止月份]}
  - {name: value, type: rate, min: 0, description: The number; a share is a fraction., aliases: [数值, 取值]}
  - {name: article, type: text, optional: true, description: The text that sets it., aliases: [依据, 条款]}
