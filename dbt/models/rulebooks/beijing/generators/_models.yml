models:
  - name: int_local_renewable_findings
    description: One blocker for each local renewable's month without a benchmark.
  - name: int_local_renewable_lines
    description: One statement line for each deviation of a local renewable.
  - name: int_local_renewables
    description: One row for each settled month of each Beijing generator with installed capacity, from the 2026 edition.
