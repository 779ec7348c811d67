# The marts that ingest writes as Parquet files, and that the warehouse serves as views.
- name: meter_days
  description: >-
    One row for each meter and day with interval, daily or register readings, the running month included. A month's
    rows sum to `interval_kwh` in `meter_months`.
  key: [meter_id, day]
  audience: participant_and_retailer
  columns:
    - {name: meter_id, data_type: string, description: The meter.}
    - {name: day, data_type: date, description: "The day, in Beijing time."}
    - {name: month, data_type: date, description: "The month, as its first day."}
    - {name: participant_id, data_type: string, description: Whose meter it is that day.}
    - {name: kwh, data_type: "decimal(18,6)", description: "The day's energy, estimates included. It lacks that of `missing_minutes`."}
    - {name: sharp_kwh, data_type: "decimal(18,6)", description: The part in sharp hours. NULL where the day has no time-of-use split.}
    - {name: peak_kwh, data_type: "decimal(18,6)", description: The part in peak hours. NULL likewise.}
    - {name: flat_kwh, data_type: "decimal(18,6)", description: The part in flat hours. NULL likewise.}
    - {name: valley_kwh, data_type: "decimal(18,6)", description: The part in valley hours. NULL likewise.}
    - {name: deep_valley_kwh, data_type: "decimal(18,6)", description: The part in deep-valley hours. NULL likewise.}
    - {name: estimated_kwh, data_type: "decimal(18,6)", description: The part that is estimated.}
    - {name: max_kw, data_type: "decimal(18,6)", description: The highest mean power of an interval. NULL where intervals are longer than an hour.}
    - {name: expected_minutes, data_type: integer, description: The time for which readings are expected.}
    - {name: estimated_minutes, data_type: integer, description: The part of it that is estimated.}
    - {name: missing_minutes, data_type: integer, description: The part with neither a reading nor an estimate.}
- name: interval_readings
  description: >-
    One row for each interval of each meter, after validation, corrections and estimation. A day's rows sum to its row
    of `meter_days`. It is not copied to PostgreSQL.
  key: [meter_id, interval_start]
  audience: staff
  columns:
    - {name: meter_id, data_type: string, description: The meter.}
    - {name: interval_start, data_type: timestamp, description: "When the interval starts, in Beijing time."}
    - {name: interval_minutes, data_type: integer, description: "Its length: 15, 30 or 60, and up to a day for daily totals and registers."}
    - {name: month, data_type: date, description: "The month, as its first day. A filter on it skips the other months' files."}
    - {name: participant_id, data_type: string, description: Whose meter it is that day.}
    - {name: kwh, data_type: "decimal(18,6)", description: "Its energy, with any multiplier applied. A generator's negative reading is 0. NULL where missing."}
    - {name: period, data_type: string, description: "Its time-of-use period. NULL where the region has no calendar, or the period changes within it."}
    - {name: quality, data_type: string, description: "`measured`, `estimated`, or `missing` where no estimate could be made."}
    - {name: source_file, data_type: string, description: "The input file, below inputs/, of the reading that counts. NULL unless measured."}
    - {name: source_line, data_type: integer, description: "The line in that file. For a register, the closing reading's, or the opening one's if the next month has that."}
