columns:
  - {name: carried_mwh, type: mwh, optional: true, min: 0, max: 0.999, article: Beijing 2026 green 六, description: "The fraction of a MWh carried into this month, where the contract's earlier months are not settled here.", aliases: [上月尾差, 尾差电量, 结转尾差]}
