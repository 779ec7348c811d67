description: >-
  What a generator carries into books that open after January: one row for each lot still open, and for each tier that
  it delivered earlier in the year. A single row with `open_mwh` 0 says that no lot is open.
label_zh: 期初滚动电量
key: [participant_id, month, tier, origin_month, contract_id]
profiles: [generator, exchange]
columns:
  - {name: participant_id, type: id, references: participants.participant_id, description: The generator.}
  - {name: month, type: month, description: Its first settled month; the row holds at that month's start., aliases: [期初月份, 建账月份]}
  - name: tier
    type: choice
    optional: true
    description: The lot's tier.
    aliases: [电量类别, 结算类别]
    choices:
      guaranteed: [保障性收购, 保障]
      heating: [电采暖, 电采暖挂牌]
      olympic: [冬奥, 冬奥场馆]
      bilateral: [双边, 双边交易]
      excess: [超发, 超发电量]
  - {name: origin_month, type: month, optional: true, description: The earlier month of the year that the lot belongs to., aliases: [所属月份, 合同月份]}
  - {name: contract_id, type: id, optional: true, description: The lot's contract; empty for `guaranteed`.}
  - {name: signed_at, type: timestamp, optional: true, description: "When the contract was signed, which orders the lots of one month and rank.", aliases: [签订时间]}
  - {name: open_mwh, type: mwh, min: 0, article: JJJ Art. 61, description: The volume still to deliver., aliases: [滚动电量, 未执行电量]}
  - {name: price, type: price, optional: true, description: The lot's price., aliases: [电价, 结算电价]}
  - {name: delivered_mwh, type: mwh, optional: true, min: 0, article: JJJ Art. 66, description: "The tier's volume delivered earlier in the year. December's clearing needs it for `heating`, `bilateral` and `excess`; 0 in any row says that there was none.", aliases: [已执行电量, 已结算电量]}
