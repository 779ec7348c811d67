description: One row for each phase of a wind farm or solar station.
label_zh: 装机容量
key: [participant_id, phase_id, technology]
profiles: [generator, exchange]
columns:
  - {name: participant_id, type: id, references: participants.participant_id, description: The generator.}
  - {name: phase_id, type: id, description: The phase., aliases: [期次, 期次编号, 项目编号, 机组编号, 分期编号]}
  - {name: technology, type: choice, choices: [wind, solar], description: What it generates from.}
  - {name: capacity_mw, type: mw, min: 0, description: Its installed capacity., aliases: [装机容量, 容量, 装机]}
  - {name: commissioned_on, type: date, description: The day that it was commissioned., aliases: [投产日期, 投运日期, 并网日期, 投产时间]}
  - {name: retired_on, type: date, optional: true, description: The day that it was retired., aliases: [退役日期, 退役时间]}
  - name: priority
    type: choice
    optional: true
    description: Why it is dispatched first under a section limit.
    aliases: [优先类别, 优先级]
    choices: {concession: [特许权, 特许权风电], poverty_relief: [扶贫, 光伏扶贫, 扶贫光伏]}
