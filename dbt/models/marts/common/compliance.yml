models:
  - name: compliance
    config: {meta: {audience: staff}}
    description: One row for each compliance rule, participant and period. A failed one is also a warning.
    data_tests:
      - unique_key:
          arguments: {columns: [check_code, participant_id, reference, period_start], nullable: [participant_id, period_start]}
    columns:
      - {name: check_code, data_type: string, description: "The rule checked; see `labels`."}
      - {name: participant_id, data_type: string, description: The participant. NULL for a rule on a region or a whole market.}
      - {name: reference, data_type: string, description: "The contract, region or market checked. May be empty."}
      - {name: period, data_type: string, description: "`month`, `year`, or `once` for a standing condition."}
      - {name: period_start, data_type: date, description: The period's first day.}
      - {name: limit_value, data_type: "decimal(18,6)", description: What the rule allows or requires.}
      - {name: actual_value, data_type: "decimal(18,6)", description: What the inputs show.}
      - {name: unit, data_type: string, description: The unit of both values.}
      - {name: passed, data_type: boolean, description: Whether the rule is met. NULL while it cannot be judged.}
      - {name: rule, data_type: string, description: The article.}
      - {name: source_file, data_type: string, description: "The input file checked, below inputs/."}
      - {name: source_line, data_type: integer, description: The line in that file.}
