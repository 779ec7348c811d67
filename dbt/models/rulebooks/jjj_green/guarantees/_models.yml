models:
  - name: int_green_sources
    description: One row for each input behind a generator's lots.
  - name: int_guarantee_findings
    description: One row for each blocker or warning about a guarantee.
  - name: int_guarantee_plans
    description: One row for each generator, month and technology with a guarantee, before revisions.
  - name: int_guaranteed_energy
    description: The rows of the mart `guaranteed_energy`.
  - name: int_guaranteed_hours
    description: The rows of the mart `guaranteed_hours`.
