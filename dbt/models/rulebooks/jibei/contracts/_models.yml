models:
  - name: int_jibei_exports
    description: One row for each sale to another province.
  - name: int_jibei_exported_energy
    description: One row for each generator and month with a sale to another province.
  - name: int_jibei_contracts
    description: One row for each wholesale party to each contract.
  - name: int_jibei_contract_periods
    description: One row for each wholesale party to each contract, and each period with a volume.
  - name: int_jibei_positions
    description: One row for each wholesale participant and month, and each period that it settles in.
  - name: int_jibei_contract_totals
    description: One row for each wholesale participant and month with a contract.
  - name: int_jibei_contract_lines
    description: One row for each statement line of a contract.
  - name: int_jibei_compliance
    description: One row for each stated period price.
  - name: int_jibei_contract_findings
    description: One row for each finding about contracts.
