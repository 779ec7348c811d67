description: One row for each volume that an agent lists for heating users.
label_zh: 电采暖挂牌申请
key: [listing_id]
profiles: [exchange]
columns:
  - {name: listing_id, type: id, description: The listing., aliases: [挂牌编号]}
  - {name: month, type: month, description: The month of delivery.}
  - {name: buyer_id, type: id, references: participants.participant_id, description: The grid company or retailer that lists it., aliases: [挂牌方, 买方]}
  - {name: mwh, type: mwh, min: 0, description: The volume listed., aliases: [挂牌电量, 电量]}
  - {name: price, type: price, description: The price on the generators' side., aliases: [挂牌电价, 电价]}
