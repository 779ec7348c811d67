models:
  - name: meter_months
    config: {meta: {audience: participant_and_retailer}}
    description: One row for each meter and month in which it is valid and its market is due or has readings; two where it changes hands.
    data_tests:
      - unique_key: {arguments: {columns: [meter_id, month, participant_id]}}
    columns:
      - {name: meter_id, data_type: string, description: The meter.}
      - {name: month, data_type: date, description: "The month, as its first day."}
      - {name: participant_id, data_type: string, description: Whose meter it is.}
      - {name: basis, data_type: string, description: "What settles: `monthly`, `intervals`, or `none` where there is no reading."}
      - {name: kwh, data_type: "decimal(19,6)", description: The energy that settles.}
      - {name: interval_kwh, data_type: "decimal(19,6)", description: "The sum of its intervals, where it has any."}
      - {name: estimated_kwh, data_type: "decimal(19,6)", description: The part of kwh that is estimated.}
      - {name: estimated_interval_share, data_type: "decimal(18,6)", description: The fraction of its expected intervals that is estimated.}
      - {name: missing_minutes, data_type: integer, description: Time with neither a reading nor an estimate.}
      - name: source_file
        data_type: string
        description: "The file of its monthly reading or, without one, of the meter itself."
        config: {meta: {audience: staff}}
      - name: source_line
        data_type: integer
        description: The line in that file.
        config: {meta: {audience: staff}}
