models:
  - name: int_jibei_cover_prices
    description: One row for each settled month, for users and for coal generators.
  - name: int_jibei_previous_years
    description: One row for each wholesale user that is settled in a January.
  - name: int_jibei_cover
    description: One row for each participant and month in which its contract cover is tested.
  - name: int_jibei_cover_lines
    description: One row for each statement line for contract cover.
  - name: int_jibei_cover_findings
    description: One row for each finding about contract cover.
