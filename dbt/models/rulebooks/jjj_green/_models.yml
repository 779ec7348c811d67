models:
  - name: int_green_links
    description: One row for each participant-month that rests on another.
  - name: int_green_years
    description: One row for each year of the market, with its excess price and how far it is settled.
