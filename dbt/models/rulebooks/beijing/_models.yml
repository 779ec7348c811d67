models:
  - name: int_beijing_alternatives
    description: One row for each line that a setting can move, under each combination of settings.
