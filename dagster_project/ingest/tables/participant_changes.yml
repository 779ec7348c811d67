description: >-
  What changes about a participant, and from which month. An empty cell keeps what held before; `participants` says how
  it started.
label_zh: 市场主体变更
key: [participant_id, valid_from]
profiles: [exchange]
columns:
  - {name: participant_id, type: id, references: participants.participant_id, description: The participant.}
  - {name: valid_from, type: month, description: The first month that is settled with the change., aliases: [变更月份, 变更日期, 起始月份]}
  - {like: participants.name}
  - {like: participants.role}
  - {like: participants.market}
  - {like: participants.region}
  - {like: participants.user_class}
  - {like: participants.tariff_class}
  - {like: participants.voltage_kv}
  - {like: participants.high_energy}
  - {like: participants.time_of_use}
