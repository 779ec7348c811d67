models:
  - name: int_green_exchange_only
    description: One row for each line type of a participant's month that waits for the exchange alone.
  - name: int_green_years
    description: One row for each year of the market, with its excess price and how far it is settled.
