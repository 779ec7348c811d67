models:
  - name: int_beijing_alternatives
    description: One row for each line that a setting can move, under each combination of settings.
  - name: int_beijing_sources
    description: One row for each row of green_volumes, rule_parameters or benchmark_prices behind a participant's month.
