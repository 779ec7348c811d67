description: Retailers' performance bonds and insurance, one row for each bond and trading year.
label_zh: 履约保函
key: [retailer_id, year, bond_id]
profiles: [retailer, exchange]
columns:
  - {name: retailer_id, type: id, references: participants.participant_id, description: The retailer.}
  - {name: year, type: integer, min: 2000, max: 2999, description: The trading year that it covers.}
  - {name: bond_id, type: id, description: The bond or policy., aliases: [保函编号, 保单编号, 凭证编号]}
  - {name: limit_mwh, type: mwh, optional: true, min: 0, description: The volume that it lets the retailer buy in that year. Tianjin's check needs it., aliases: [交易限额, 限额电量]}
