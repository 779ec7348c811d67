models:
  - name: int_jibei_period_prices
    description: One row for each period of each settled month of each user that settles by period.
  - name: int_jibei_links
    description: One row for each earlier month that a charge for contract cover rests on.
  - name: int_jibei_pools
    description: One row for each participant-month that a shared amount rests on.
  - name: int_jibei_exchange_only
    description: One row for each line that waits only for published totals.
  - name: int_jibei_sources
    description: One row for each published price or yearly figure behind a participant's month.
