models:
  - name: int_calendar_findings
    description: One row for each finding about which months are settled, and on which text.
  - name: int_market_months
    description: One row for each market and month that is due or has readings, and whether it is settled.
  - name: int_meter_months
    description: One row for each meter, owner and month of its market in which it is valid.
  - name: int_meter_readings
    description: One row for each meter, owner and month with a reading of either kind.
  - name: int_metered_energy
    description: One row for each participant and month with a meter or a metered retail user, settled or not.
  - name: int_metering_findings
    description: One row for each finding about a meter-month.
  - name: int_participant_months
    description: One row for each participant and month that is settled.
    data_tests:
      - unique_key: {arguments: {columns: [participant_id, month]}}
  - name: int_due_months
    description: One row for each market and month that has readings, or is due without them.
  - name: int_market_coverage
    description: One row for each market and settled month, and whether the workspace can hold all of it.
