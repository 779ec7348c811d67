description: What Beijing's yearly checks need to know of a user or retailer, one row for each participant and year.
label_zh: 用户年度信息
key: [participant_id, year]
profiles: [retailer, user, exchange]
columns:
  - {name: participant_id, type: id, references: participants.participant_id, description: The user or retailer.}
  - {name: year, type: integer, min: 2000, max: 2999, description: The year checked.}
  - {name: previous_year_mwh, type: mwh, optional: true, min: 0, description: Its use in the year before. Not needed where all twelve months of that year are settled here., aliases: [上年用电量, 上一年度用电量]}
  - {name: other_non_hydro_mwh, type: mwh, optional: true, min: 0, description: "Non-hydro renewable energy credited outside its contracts, such as certificates bought alone.", aliases: [其他非水消纳量]}
  - {name: other_hydro_mwh, type: mwh, optional: true, min: 0, description: Hydro energy credited outside its contracts., aliases: [其他水电消纳量]}
  - {name: max_load_mw, type: mw, optional: true, min: 0, description: "The most that it can draw, which limits a month's green contracts.", aliases: [最大用电负荷, 最大用电能力]}
