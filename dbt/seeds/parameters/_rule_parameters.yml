seeds:
  - name: default_rule_parameters
    description: One row for each single-number rule parameter and period. The input `rule_parameters` overrides it.
    config:
      column_types: {market: string, name: string, valid_from: date, valid_to: date, value: "decimal(18,6)", article: string}
  - name: default_deviation_bands
    description: One row for each deviation band and period. The input `deviation_bands` overrides it.
    config:
      column_types:
        market: string
        valid_from: date
        valid_to: date
        up_to_rate: decimal(18,6)
        u1: decimal(18,6)
        u2: decimal(18,6)
        article: string
