sources:
  - name: inputs
    schema: inputs
    tables:
      - name: tariffs
        description: "The regulated parts of the end user's price, by month."
      - name: tou_ratios
        description: "The workspace's own time-of-use ratios."
      - name: supply_terms
        description: "End users' basic charge and power-factor standard."
      - name: billing_readings
        description: "End users' maximum demand and power factor."
      - name: power_factor_rates
        description: "The power-factor adjustment table."
