description: What a party that is not metered in this workspace met of a green contract, one row for each contract and month.
label_zh: 绿电合同对方电量
key: [contract_id, month]
profiles: [generator, retailer, user]
columns:
  - {name: contract_id, type: id, references: contracts.contract_id, description: The green contract.}
  - {name: month, type: month, description: The month of delivery.}
  - {name: seller_side_mwh, type: mwh, optional: true, min: 0, description: The seller's output that fell to this contract., aliases: [发电侧电量, 售方电量, 上网电量]}
  - {name: buyer_side_mwh, type: mwh, optional: true, min: 0, description: The buyer's use that fell to this contract., aliases: [用电侧电量, 购方电量, 用电量]}
