description: The whole Jing-Jin-Tang grid's output, one row for each month and technology.
label_zh: 全网发电量
key: [month, technology]
profiles: [generator, exchange]
columns:
  - {name: month, type: month, description: The month.}
  - {name: technology, type: choice, choices: [wind, solar], description: What it was generated from.}
  - {name: generation_mwh, type: mwh, min: 0, description: Energy generated., aliases: [发电量]}
  - {name: on_grid_mwh, type: mwh, min: 0, description: Energy delivered to the grid., aliases: [上网电量]}
