description: One row for each subscription of a generator's phase to a heating listing.
label_zh: 挂牌认购申报
key: [subscription_id]
profiles: [exchange]
columns:
  - {name: subscription_id, type: id, description: The subscription., aliases: [认购编号, 申报编号]}
  - {name: listing_id, type: id, references: heating_listings.listing_id, description: The listing., aliases: [挂牌编号]}
  - {name: participant_id, type: id, references: participants.participant_id, description: The generator.}
  - {name: phase_id, type: id, description: "The phase that bids, as in `installed_capacity`.", aliases: [期次, 期次编号]}
  - {name: mwh, type: mwh, min: 0, description: The volume subscribed., aliases: [认购电量, 申报电量, 电量]}
  - {name: submitted_at, type: timestamp, description: When it was submitted., aliases: [申报时间, 认购时间]}
  - {name: constraint_id, type: id, optional: true, description: The constraint in `security_limits` that its award is checked against., aliases: [约束编号, 断面编号]}
