models:
  - name: int_findings
    description: One row for each finding about the inputs or a rulebook's figures.
  - name: int_labels
    description: The rows of the mart `labels`.
  - name: int_links
    description: One row for each participant-month that rests on another, with the step at which doubt passes between them.
  - name: int_market_lines
    description: Every statement line that a rulebook gives.
    config: {meta: {dagster: {asset_key: [intermediate, int_wholesale_lines]}}}
  - name: int_provisional_months
    description: One row for each settled participant-month that a blocker touches.
  - name: int_statement_lines
    description: The rows of the mart `statement_lines`.
  - name: int_statement_sources
    description: One row for each input that a participant-month rests on, as the inputs stand now.
  - name: int_blocked_months
    description: One row for each settled participant-month that a blocker touches directly.
  - name: int_unpriced_energy
    description: One row for each participant-month with energy and no line of its market.
  - name: int_doubted_pools
    description: One row for each pool that a blocker touches, and participant with a share of it, if any.
