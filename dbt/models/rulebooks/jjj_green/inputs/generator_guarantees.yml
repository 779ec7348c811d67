description: >-
  A generator's own guarantee, one row for each month and technology, as the exchange notified it.
  It replaces what `green_years` and `grid_generation` would give. Give `on_grid_mwh`, or `hours` with `own_use_rate`.
label_zh: 月度保障电量
key: [participant_id, month, technology]
profiles: [generator]
columns:
  - {name: participant_id, type: id, references: participants.participant_id, description: The generator.}
  - {name: month, type: month, description: The month.}
  - {name: technology, type: choice, choices: [wind, solar], description: "The technology, as in `installed_capacity`."}
  - {name: hours, type: hours, optional: true, min: 0, max: 744, article: JJJ Art. 34, description: "The month's guaranteed hours, before own use.", aliases: [保障小时数, 月度保障小时数, 保障性收购小时数, 保障性收购利用小时数, 小时数]}
  - {name: own_use_rate, type: rate, optional: true, min: 0, max: 0.5, article: JJJ Art. 59, description: "The share of generation taken off `hours` for own use; the whole grid's if empty.", aliases: [厂用电率, 综合厂用电率]}
  - {name: on_grid_mwh, type: mwh, optional: true, min: 0, article: JJJ Art. 59, description: "The guaranteed energy that is paid, after own use. It outranks `hours`.", aliases: [保障收购上网电量, 保障性收购上网电量, 保障上网电量, 保障电量, 保障性收购电量]}
