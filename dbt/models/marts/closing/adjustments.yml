models:
  - name: adjustments
    config: {meta: {audience: participant_and_retailer}}
    description: >-
      One row for each participant, closed month and line type that changed, and month in which the difference is
      booked (追退补). Closed lines plus adjustments are always the recomputed month.
    data_tests:
      - unique_key: {arguments: {columns: [participant_id, month, booked_month, line_type]}}
    columns:
      - {name: participant_id, data_type: string, description: The participant.}
      - {name: month, data_type: date, description: "The month that changed, as its first day."}
      - {name: booked_month, data_type: date, description: "The month whose statement carries it: the one after the latest closed month when the change was found."}
      - {name: line_type, data_type: string, description: "The type of the lines that changed; see `dim_line_types`."}
      - {name: mwh, data_type: "decimal(18,3)", description: "The change in volume, where the lines have one."}
      - {name: amount_yuan, data_type: "decimal(18,2)", description: "The change in amount. Positive is received by a generator, and paid by anyone else. NULL while the new figure is withheld."}
      - {name: billed_mwh, data_type: "decimal(18,3)", description: The volume of the closed lines and earlier adjustments.}
      - {name: billed_yuan, data_type: "decimal(18,2)", description: The amount of the closed lines and earlier adjustments.}
      - {name: restated_mwh, data_type: "decimal(18,3)", description: The recomputed volume.}
      - {name: restated_yuan, data_type: "decimal(18,2)", description: The recomputed amount.}
      - {name: rule, data_type: string, description: The article that the lines rest on.}
      - {name: status, data_type: string, description: "`computed`, `as_billed`, `provisional` or `withheld`, as the recomputed lines are."}
      - name: changed_inputs
        data_type: string
        description: "The files, settings or release that changed since the last closing and can bear on this month; see `adjustment_causes`."
        config: {meta: {audience: staff}}
      - {name: is_frozen, data_type: boolean, description: Whether a closing has frozen it. Until then it follows the inputs.}
