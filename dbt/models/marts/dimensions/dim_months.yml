models:
  - name: dim_months
    config: {meta: {audience: everyone}}
    description: One row for each month of each year with readings, contracts or green power figures.
    data_tests:
      - unique_key: {arguments: {columns: [month]}}
    columns:
      - {name: month, data_type: date, description: "The month, as its first day."}
      - {name: year, data_type: integer, description: Its year.}
      - {name: quarter, data_type: integer, description: "Its quarter, 1 to 4."}
      - {name: month_number, data_type: integer, description: 1 to 12.}
      - {name: label_en, data_type: string, description: Such as Jul 2024.}
      - {name: label_zh, data_type: string, description: Such as 2024年7月.}
      - {name: days, data_type: integer, description: Its number of days.}
      - {name: is_settled, data_type: boolean, description: Whether any market settles it.}
      - {name: is_running, data_type: boolean, description: Whether it has readings but has not ended.}
