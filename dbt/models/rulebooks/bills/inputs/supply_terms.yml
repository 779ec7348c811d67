description: An end user's terms of supply. A row applies from its month until the user's next row.
label_zh: 供用电条件
key: [participant_id, valid_from]
profiles: [retailer, user, exchange]
columns:
  - {name: participant_id, type: id, references: participants.participant_id, description: The user., aliases: [用户编号, 户号]}
  - {name: valid_from, type: month, description: The first month that it applies to.}
  - name: basic_charge
    type: choice
    optional: true
    description: What a user on a two-part tariff has chosen to pay for.
    aliases: [基本电费计费方式, 基本电费方式]
    choices: {demand: [需量, 按需量, 最大需量], capacity: [容量, 按容量, 变压器容量]}
  - {name: capacity_kva, type: number, optional: true, min: 0, description: "Its transformer capacity, in kVA. Needed for `capacity`.", aliases: [变压器容量, 计费容量, 运行容量, 合同容量]}
  - {name: power_factor_standard, type: number, optional: true, min: 0, max: 1, description: "The power factor that it is held to, such as 0.9. Empty: it is not assessed.", aliases: [功率因数标准, 功率因数考核标准, 力调标准]}
