models:
  - name: daily_energy
    config: {meta: {audience: participant_and_retailer}}
    description: One row for each participant and day with interval or register readings, the running month included.
    data_tests:
      - unique_key: {arguments: {columns: [participant_id, day]}}
      - holds:
          name: periods_sum_to_the_day
          arguments: {condition: kwh = sharp_kwh + peak_kwh + flat_kwh + valley_kwh + deep_valley_kwh}
    columns:
      - {name: participant_id, data_type: string, description: The participant that the meters belong to.}
      - {name: day, data_type: date, description: "The day, in Beijing time."}
      - {name: month, data_type: date, description: "The month, as its first day."}
      - {name: kwh, data_type: "decimal(18,6)", description: "The day's energy, estimates included."}
      - {name: sharp_kwh, data_type: "decimal(18,6)", description: The part in sharp hours. NULL where the region has no time-of-use calendar.}
      - {name: peak_kwh, data_type: "decimal(18,6)", description: The part in peak hours. NULL where the region has no time-of-use calendar.}
      - {name: flat_kwh, data_type: "decimal(18,6)", description: The part in flat hours. NULL where the region has no time-of-use calendar.}
      - {name: valley_kwh, data_type: "decimal(18,6)", description: The part in valley hours. NULL where the region has no time-of-use calendar.}
      - {name: estimated_kwh, data_type: "decimal(18,6)", description: The part that is estimated.}
      - {name: meter_count, data_type: integer, description: The meters read that day.}
      - {name: deep_valley_kwh, data_type: "decimal(18,6)", description: The part in deep-valley hours. NULL where the region has no time-of-use calendar.}
