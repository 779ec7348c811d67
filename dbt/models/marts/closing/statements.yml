models:
  - name: statements
    config: {meta: {audience: participant_and_sole_retailer}}
    description: >-
      One row for each participant and month that has a statement: the closed lines where the month is closed, else
      the lines as the inputs stand now, plus the adjustments booked in the month.
      Positive is received by a generator, and paid by anyone else.
    data_tests:
      - unique_key: {arguments: {columns: [participant_id, month]}}
    columns:
      - {name: participant_id, data_type: string, description: The participant.}
      - {name: month, data_type: date, description: "The month, as its first day."}
      - {name: name, data_type: string, description: "Its name; in a closed month, as it was then."}
      - {name: role, data_type: string, description: Its role.}
      - {name: market, data_type: string, description: Its market.}
      - {name: status, data_type: string, description: "`closed`; else `withheld` or `provisional` if any line or adjustment is; else `computed`."}
      - {name: metered_mwh, data_type: "decimal(18,3)", description: The metered energy that the lines rest on.}
      - {name: estimated_mwh, data_type: "decimal(18,3)", description: The part of it that is estimated.}
      - {name: estimated_share, data_type: "decimal(18,6)", description: "estimated_mwh / metered_mwh, as a fraction."}
      - {name: lines_yuan, data_type: "decimal(18,2)", description: "The month's own lines, without those withheld."}
      - {name: adjustments_yuan, data_type: "decimal(18,2)", description: "The adjustments for earlier months that are booked in this one, without those withheld."}
      - {name: total_yuan, data_type: "decimal(18,2)", description: Both together.}
      - {name: withheld_lines, data_type: integer, description: "How many lines and adjustments have no amount, and so are not in the total."}
      - {name: as_billed_yuan, data_type: "decimal(18,2)", description: "The part of the total that is taken from the exchange's statement, and not checked."}
