# The marts that describe a run rather than a settlement. The publisher writes them; dbt writes all others.
- name: runs
  description: >-
    One row for each run up to the one that published this warehouse. A run that publishes nothing appears with the
    next one that does.
  key: [run_id]
  audience: staff
  columns:
    - {name: run_id, data_type: string, description: "The run; Dagster's id where it got that far."}
    - {name: job, data_type: string, description: The Dagster job.}
    - {name: partition_key, data_type: string, description: "The day or month asked for, if any."}
    - {name: engine, data_type: string, description: "`duckdb` or `spark`."}
    - {name: started_at, data_type: timestamp, description: "When it got the workspace, in Beijing time."}
    - {name: finished_at, data_type: timestamp, description: "When it ended, in Beijing time. NULL if it was interrupted."}
    - {name: status, data_type: string, description: "`published`, `unchanged`, `finished` (without publishing), `failed` or `interrupted`."}
    - {name: message, data_type: string, description: Why it failed.}
    - {name: product_version, data_type: string, description: The release that ran.}
    - {name: fingerprint, data_type: string, description: "A hash of the inputs, settings, closed months, date and code that it ran on."}
- name: check_results
  description: One row for each dbt test and Great Expectations expectation that this publication went through.
  key: [tool, subject, check_name]
  audience: staff
  columns:
    - {name: tool, data_type: string, description: "`dbt` or `great_expectations`."}
    - {name: subject, data_type: string, description: The input or model checked.}
    - {name: check_name, data_type: string, description: The test or expectation.}
    - {name: passed, data_type: boolean, description: Whether it held. A failure is also in `findings`.}
- name: data_dictionary
  description: One row for each column of each public table.
  key: [table_name, column_name]
  audience: everyone
  columns:
    - {name: table_name, data_type: string, description: The table in schema marts.}
    - {name: column_name, data_type: string, description: The column.}
    - {name: position, data_type: integer, description: "Its place in the table, from 1."}
    - {name: data_type, data_type: string, description: Its type.}
    - {name: is_key, data_type: boolean, description: Whether it is part of the table's key.}
    - {name: is_nullable_key, data_type: boolean, description: Whether it is a part of the key that may be NULL.}
    - {name: description, data_type: string, description: What the column holds.}
    - {name: table_description, data_type: string, description: What the table holds.}
    - {name: audience, data_type: string, description: "Who may see the column: its table's audience, or `staff`."}
