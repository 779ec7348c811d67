models:
  - name: int_jibei_base_prices
    description: One row for each month and period.
  - name: int_jibei_bands
    description: One row for each month, side and band.
  - name: int_jibei_projected_energy
    description: One row for each wholesale user, day with interval data and period.
  - name: int_jibei_deviations
    description: One row for each wholesale participant and period of each settled month or projected day.
  - name: int_jibei_slices
    description: One row for each band that prices some of a deviation.
    data_tests:
      - totals_match:
          name: jibei_slices_sum_to_their_deviation
          arguments:
            by: [participant_id, month, period]
            total: slice_mwh
            only: projected_on is null
            to: ref('int_jibei_deviations')
            to_total: deviation_mwh
            to_only: projected_on is null
  - name: int_jibei_deviation_costs
    description: One row for each row of `int_jibei_deviations`.
  - name: int_jibei_settlements
    description: One row for each settled month of each wholesale participant.
  - name: int_jibei_wholesale_months
    description: One row for each settled month of each direct user and retailer.
  - name: int_jibei_generator_months
    description: One row for each settled month of each generator.
  - name: int_jibei_projections
    description: One row for each wholesale user and day with interval data.
  - name: int_jibei_deviation_lines
    description: One row for each statement line of a deviation.
  - name: int_jibei_deviation_findings
    description: One row for each finding about deviations.
