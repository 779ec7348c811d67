version: 2

seeds:
  - name: default_tou_periods
    description: One row for each time-of-use period of a built-in calendar. The input `tou_periods` overrides it.
    config:
      column_types:
        region: string
        valid_from: date
        first_month: integer
        last_month: integer
        start_time: string
        end_time: string
        period: string
        article: string
