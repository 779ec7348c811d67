models:
  - name: int_periods
    description: One row for each time-of-use period.
  - name: int_calendar_periods
    description: One row for each period of each month of the year of each calendar.
  - name: int_meter_periods
    description: One row for each period of each settled month in which an end user's meter has energy.
  - name: int_period_energy
    description: One row for each period of each settled month of each end user.
  - name: int_period_findings
    description: One row for each meter, month and period that counts as its neighbour or has no reading.
  - name: int_missing_periods
    description: One row for each period that a meter's month lacks, though it is read by period.
