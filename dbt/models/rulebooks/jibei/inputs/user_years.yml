columns:
  - {name: annual_contract_mwh, type: mwh, optional: true, min: 0, article: Jibei 五2(1), description: "Its annual contracts for the year. Empty: those in `contracts` that were signed before the year began.", aliases: [年度合同电量, 年度中长期合同电量, 年度签约电量]}
