models:
  - name: int_heating_cuts
    description: One row for each heating listing and settled month.
  - name: int_heating_findings
    description: One row for each blocker or warning about the heating cut.
  - name: int_heating_totals
    description: The rows of the mart `heating_totals`.
    config: {materialized: ephemeral}
  - name: int_listing_prices
    description: One row for each month whose listings have a known price.
