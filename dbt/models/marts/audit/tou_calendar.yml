models:
  - name: tou_calendar
    config: {meta: {audience: everyone}}
    description: One row for each stretch of hours in each region's time-of-use calendar, the workspace's own over the shipped one.
    columns:
      - {name: region, data_type: string, description: The region.}
      - {name: valid_from, data_type: date, description: "The first month of this calendar; it holds until the region's next one."}
      - {name: first_month, data_type: integer, description: "The first month of the year that the row applies to, 1 to 12."}
      - {name: last_month, data_type: integer, description: The last such month.}
      - {name: start_time, data_type: string, description: "When the stretch starts, as HH:MM."}
      - {name: end_time, data_type: string, description: When it ends; it may run past midnight.}
      - {name: period, data_type: string, description: "`sharp`, which outranks the others, `peak`, `flat` or `valley`."}
      - {name: article, data_type: string, description: The text that sets it.}
      - name: source_file
        data_type: string
        description: The input file that sets it; NULL for a shipped value.
        config: {meta: {audience: staff}}
      - name: source_line
        data_type: integer
        description: The line in that file.
        config: {meta: {audience: staff}}
