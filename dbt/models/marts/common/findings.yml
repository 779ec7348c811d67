models:
  - name: findings
    config: {meta: {audience: staff}}
    description: >-
      One row for each thing that a check found. An error stops the run, so a published warehouse holds only
      blockers, which keep a month from being closed, and warnings.
    data_tests:
      - holds:
          name: no_finding_is_an_error
          arguments: {condition: "severity in ('blocker', 'warning')"}
    columns:
      - {name: severity, data_type: string, description: "`error`, `blocker` or `warning`."}
      - {name: code, data_type: string, description: "The kind of finding; see `labels`."}
      - {name: message, data_type: string, description: "What was found, and what to do."}
      - {name: file, data_type: string, description: "The input file, below inputs/."}
      - {name: line, data_type: integer, description: The line in that file.}
      - {name: participant_id, data_type: string, description: The participant concerned.}
      - {name: meter_id, data_type: string, description: The meter concerned.}
      - {name: month, data_type: date, description: "The month concerned, as its first day."}
