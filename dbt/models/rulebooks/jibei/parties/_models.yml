models:
  - name: int_jibei_months
    description: One row for each month under the plan with readings or contracts.
  - name: int_jibei_parties
    description: One row for each participant of the market and month.
  - name: int_jibei_party_periods
    description: One row for each participant, month and period.
  - name: int_jibei_energy
    description: One row for each settled participant and month, and each period that it settles in.
  - name: int_jibei_coverage
    description: One row for each settled month.
