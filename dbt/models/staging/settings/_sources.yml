sources:
  - name: inputs
    schema: inputs
    tables:
      - name: run_settings
        description: "One row: the workspace's settings, and the month that is running."
      - name: setting_values
        description: "Each setting that the models read, by its name in settle.toml."
      - name: rule_terms
        description: "For each market and period, the terms of its edition and the workspace's choice on each open point."
      - name: participant_periods
        description: "Each participant for each period between its changes."
