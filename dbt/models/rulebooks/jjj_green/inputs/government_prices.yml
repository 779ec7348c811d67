description: Energy prices that a government sets for green power users. A row applies from its month until a later one.
label_zh: 政府定价
key: [region, user_class, valid_from]
profiles: [user, exchange]
columns:
  - {name: region, type: choice, choices: [beijing, tianjin, jibei, jinan], description: Where the price applies.}
  - {name: user_class, type: choice, choices: {heating: [电采暖, 采暖], substitution: [电能替代]}, description: The users that pay it., aliases: [用户类别, 用户类型]}
  - {name: valid_from, type: month, description: The first month.}
  - {name: valid_to, type: month, optional: true, description: The last month.}
  - {name: price, type: price, min: 0, article: JJJ Art. 32, description: "The flat energy price, without transmission, distribution and funds.", aliases: [电价, 政府定价]}
