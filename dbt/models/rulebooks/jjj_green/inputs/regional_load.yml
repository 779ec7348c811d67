description: One row for each region and load sample, or for each region and day with a column for each sample.
label_zh: 区域负荷
key: [region, interval_start]
profiles: [exchange]
columns:
  - {name: region, type: choice, choices: [beijing, tianjin, jibei, jinan], description: "The region. For `jinan`, give Xiong'an (Baoding)'s load."}
  - {name: interval_start, type: timestamp, description: When the sample starts., aliases: [开始时间, 起始时间, start_time]}
  - {name: load_mw, type: load_mw, description: The load. An empty cell is an absent sample., aliases: [负荷, 用电负荷, 有功功率, 总有功功率, 功率, power]}
