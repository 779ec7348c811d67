models:
  - name: int_adjustments
    description: The rows of the mart `adjustments`.
  - name: int_closing_findings
    description: One row for each finding about a closed month that has changed.
  - name: int_lost_input_findings
    description: One blocker for each closed statement whose contracts, readings or files have gone from the inputs.
  - name: int_recomputed_lines
    description: One row for each participant, line type and month up to the latest closed one, as the inputs stand now.
  - name: int_restated_lines
    description: One row for each published closed line and adjustment. It holds the identity of restatement.
    config: {materialized: view}
    data_tests:
      - totals_match:
          name: closed_lines_plus_adjustments_are_the_recomputed_amounts
          arguments:
            by: [participant_id, month, line_type]
            total: amount_yuan
            to: ref('int_recomputed_lines')
            to_total: amount_yuan
      - totals_match:
          name: closed_lines_plus_adjustments_are_the_recomputed_volumes
          arguments:
            by: [participant_id, month, line_type]
            total: case when amount_yuan is not null then coalesce(mwh, 0) end
            to: ref('int_recomputed_lines')
            to_total: case when amount_yuan is not null then coalesce(mwh, 0) end
  - name: int_doubtful_closed_months
    description: One row for each closed statement that a blocker or a missing rulebook touches now.
