models:
  - name: int_green_clearing_account
    description: The rows of the mart `green_clearing_account`.
    config: {materialized: ephemeral}
  - name: int_green_postings
    description: One row for each amount in the clearing account.
  - name: int_green_sales
    description: One row for each contract and month that this market's generators deliver.
