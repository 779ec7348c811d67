models:
  - name: guaranteed_hours
    config: {meta: {audience: everyone}}
    description: >-
      One row for each month and technology that has guaranteed hours that year (JJJ Art. 34).
    data_tests:
      - unique_key: {arguments: {columns: [month, technology]}}
      - totals_match:
          name: hours_sum_to_the_years
          arguments:
            by: [year(month)]
            total: hours
            to: ref('stg_green_years')
            to_by: [year]
            to_total: coalesce(wind_hours, 0) + coalesce(solar_hours, 0)
    columns:
      - {name: month, data_type: date, description: "The month, as its first day."}
      - {name: technology, data_type: string, description: "`wind` or `solar`."}
      - {name: hours, data_type: "decimal(18,3)", description: The month's guaranteed hours. NULL without all twelve months of last year's grid output.}
      - {name: annual_hours, data_type: "decimal(18,3)", description: The year's guaranteed hours.}
      - {name: grid_generation_mwh, data_type: "decimal(18,3)", description: The whole grid's output in the same month of the year before.}
      - {name: grid_on_grid_mwh, data_type: "decimal(18,3)", description: The part of it delivered to the grid.}
