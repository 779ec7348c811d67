description: One row for each exemption from deviation. A participant may have several in a month.
label_zh: 偏差免责电量
profiles: [retailer, user, exchange]
columns:
  - {name: participant_id, type: id, references: participants.participant_id, description: The user., aliases: [用户编号]}
  - {name: month, type: month, description: The month that it applies to.}
  - name: kind
    type: choice
    description: Whether the exchange approved it, or the user agreed it with its retailer.
    aliases: [类型, 免责类型, 免考类型]
    choices: {approved: [核准, 批准, 审批, 核定], negotiated: [协商, 协商免责]}
  - {name: mwh, type: mwh, description: The volume. Its sign is ignored., aliases: [电量, 免责电量, 免考电量, 免考核电量]}
  - {name: applied_on, type: date, optional: true, description: The day of the application., aliases: [申请日期, 申请时间]}
  - {name: reference, type: id, optional: true, description: Tells apart two exemptions that are otherwise the same., aliases: [申请编号, 文号]}
