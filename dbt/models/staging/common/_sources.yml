sources:
  - name: inputs
    schema: inputs
    tables:
      - name: participants
        description: "Who takes part, in which role and market."
      - name: meters
        description: "Which participant each meter belongs to, and when."
      - name: monthly_readings
        description: "Accepted readings of meters read once a month."
      - name: installed_capacity
        description: "Generators' phases."
      - name: contracts
        description: "One row for each contract and month."
      - name: grid_generation
        description: "The whole grid's wind and solar output by month."
      - name: green_years
        description: "Yearly figures of the green power market."
      - name: regional_load
        description: "Load samples by region."
      - name: benchmark_prices
        description: "Coal benchmark prices."
      - name: auction_results
        description: "Monthly auction clearing results."
      - name: grid_payments
        description: "What the Beijing grid paid for direct trades."
      - name: exemptions
        description: "Exempted deviation volumes."
      - name: retail_contracts
        description: "Each retail user's package by month."
      - name: rule_parameters
        description: "The workspace's own rule parameters."
      - name: deviation_bands
        description: "The workspace's own deviation bands."
      - name: tou_periods
        description: "The workspace's own time-of-use calendars."
      - name: meter_days
        description: "Validated interval and register readings, summed by meter and day."
      - name: reading_sources
        description: "The files and lines behind each meter-month."
      - name: reading_gaps
        description: "Runs of missing intervals, and what was estimated for them."
      - name: rejected_readings
        description: "Readings that were refused."
      - name: input_files
        description: "Every input file, and what became of its rows."
      - name: input_findings
        description: "What reading and checking the inputs found."
      - name: run_settings
        description: "One row: the workspace's settings, and the month that is running."
