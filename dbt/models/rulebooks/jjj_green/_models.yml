models:
  - name: int_dispatch_allocations
    description: The rows of the mart `dispatch_allocations`.
    config: {materialized: ephemeral}
  - name: int_generator_subsidies
    description: The rows of the mart `generator_subsidies`.
  - name: int_green_admission_checks
    description: One row for each check on who is in the market and who trades with whom.
  - name: int_green_blockers
    description: One row for each participant, month and cause of a withheld figure.
  - name: int_green_books
    description: One row for each buyer, month and class of user bought for.
  - name: int_green_buyer_lines
    description: One row for each statement line of a user or agent.
    data_tests:
      - totals_match:
          name: buyer_lines_sum_to_green_buyer_settlements
          arguments:
            by: [participant_id, month]
            total: amount_yuan
            to: ref('int_green_buyer_settlements')
            to_total: total_yuan
  - name: int_green_buyer_settlements
    description: The rows of the mart `green_buyer_settlements`.
  - name: int_green_clearing_account
    description: The rows of the mart `green_clearing_account`.
    config: {materialized: ephemeral}
  - name: int_green_compliance
    description: One row for each compliance check of this market.
  - name: int_green_findings
    description: One row for each blocker or warning of this market.
  - name: int_green_flat_prices
    description: One row for each buyer and settled month.
  - name: int_green_generator_lines
    description: One row for each statement line of a generator.
    data_tests:
      - totals_match:
          name: tier_lines_sum_to_generator_tiers
          arguments:
            by: [participant_id, month]
            total: amount_yuan
            only: line_type like 'tier%' or line_type like 'year_end%'
            to: ref('generator_tiers')
            to_total: amount_yuan
      - totals_match:
          name: refund_lines_sum_to_green_refunds
          arguments:
            by: [participant_id, year(month)]
            total: amount_yuan
            only: line_type = 'green_refund'
            to: ref('int_green_refunds')
            to_by: [participant_id, year]
            to_total: refund_yuan
  - name: int_green_generator_years
    description: One row for each generator and year with a settled month.
  - name: int_green_lines
    description: One row for each statement line of this market.
  - name: int_green_links
    description: One row for each participant-month that rests on another.
  - name: int_green_lot_balances
    description: One row for each lot, with what was delivered, is open or has lapsed.
  - name: int_green_lots
    description: One row for each lot of a generator, with its place in the year's queue.
  - name: int_green_positions
    description: The rows of the mart `green_positions`.
    config: {materialized: ephemeral}
  - name: int_green_purchases
    description: One row for each contract and month of a user or agent.
  - name: int_green_refund_claims
    description: One row for each generator and cleared year.
  - name: int_green_refund_members
    description: One row for each generator-month that a year's refunds rest on.
  - name: int_green_refund_pools
    description: The rows of the mart `green_refund_pools`.
  - name: int_green_refunds
    description: The rows of the mart `green_refunds`.
  - name: int_green_sources
    description: One row for each input behind a generator's guarantee.
  - name: int_green_tiers
    description: One row for each row of generator_tiers, with its arithmetic and source.
  - name: int_green_users
    description: One row for each metered user and month.
  - name: int_green_waterfall
    description: One row for each generator and settled month, with the stretch of its queue that it served.
  - name: int_green_years
    description: One row for each year of the market, with its excess price and how far it is settled.
  - name: int_guaranteed_energy
    description: The rows of the mart `guaranteed_energy`.
  - name: int_guaranteed_hours
    description: The rows of the mart `guaranteed_hours`.
  - name: int_heating_cuts
    description: One row for each heating listing and settled month.
  - name: int_heating_totals
    description: The rows of the mart `heating_totals`.
    config: {materialized: ephemeral}
  - name: int_listing_awards
    description: The rows of the mart `listing_awards`.
  - name: int_off_peak_load
    description: One row for each year and region with off-peak load samples.
  - name: int_peak_regulation_exemptions
    description: The rows of the mart `peak_regulation_exemptions`.
    config: {materialized: ephemeral}
  - name: int_quota_scales
    description: One row for each year with a market scale and load to split it by.
  - name: int_regional_quotas
    description: The rows of the mart `regional_quotas`.
  - name: int_security_check_cuts
    description: The rows of the mart `security_check_cuts`.
    config: {materialized: ephemeral}
  - name: int_transfer_deliveries
    description: The rows of the mart `transfer_deliveries`.
