models:
  - name: int_periods
    description: One row for each time-of-use period.
  - name: int_period_energy
    description: One row for each period of each settled month of each end user.
