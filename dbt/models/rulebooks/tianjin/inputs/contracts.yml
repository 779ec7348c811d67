columns:
  - {name: loss_rate, type: rate, optional: true, min: 0, max: 0.999999, article: Tianjin 2027 Art. 30, description: "The grid's loss, by which a Tianjin generator's side of the volume is grossed up. Empty is none.", aliases: [网损率, 线损率]}
