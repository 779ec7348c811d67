models:
  - name: int_generator_subsidies
    description: The rows of the mart `generator_subsidies`.
  - name: int_green_blockers
    description: One row for each generator, month and cause of a withheld tier.
  - name: int_green_findings
    description: One row for each warning about generators' tiers.
  - name: int_green_generator_lines
    description: One row for each tier and subsidy on a statement.
    data_tests:
      - totals_match:
          name: tier_lines_sum_to_generator_tiers
          arguments:
            by: [participant_id, month]
            total: amount_yuan
            only: line_type like 'tier%' or line_type like 'year_end%'
            to: ref('generator_tiers')
            to_total: amount_yuan
  - name: int_green_generator_years
    description: One row for each generator and year with a settled month.
  - name: int_green_links
    description: One row for each participant-month that a generator's month rests on.
  - name: int_green_lot_balances
    description: One row for each lot, with what was delivered, is open or has lapsed.
  - name: int_green_lots
    description: One row for each lot of a generator, with its place in the year's queue.
  - name: int_green_positions
    description: The rows of the mart `green_positions`.
    config: {materialized: ephemeral}
  - name: int_green_tiers
    description: One row for each row of generator_tiers, with its arithmetic and source.
  - name: int_green_waterfall
    description: One row for each generator and settled month, with the stretch of its queue that it served.
  - name: int_opening_findings
    description: One row for each blocker or warning about books that open after January.
  - name: int_opening_lots
    description: One row for each row of opening_lots that counts.
  - name: int_peak_regulation_exemptions
    description: The rows of the mart `peak_regulation_exemptions`.
    config: {materialized: ephemeral}
