models:
  - name: int_tianjin_parties
    description: One row for each participant and month that the books settle.
  - name: int_tianjin_sources
    description: The base prices and allotments behind each statement.
