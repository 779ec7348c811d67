models:
  - name: contract_periods
    config: {meta: {audience: participant}}
    description: >-
      One row for each time-of-use period of each settled month in which a direct user or retailer has a contract
      with volumes by period. It informs, and carries no charge.
    data_tests:
      - unique_key: {arguments: {columns: [participant_id, month, period]}}
    columns:
      - {name: participant_id, data_type: string, description: The buyer.}
      - {name: month, data_type: date, description: "The month, as its first day."}
      - {name: period, data_type: string, description: "`sharp`, `peak`, `flat`, `valley` or `deep_valley`."}
      - {name: declared_mwh, data_type: "decimal(18,3)", description: "What its contracts declare for the period, less transfers given."}
      - {name: metered_mwh, data_type: "decimal(18,3)", description: "What it used in the period; a retailer's is its users'. NULL where a meter is not read by period."}
      - {name: difference_mwh, data_type: "decimal(18,3)", description: metered_mwh less declared_mwh.}
      - {name: is_fully_declared, data_type: boolean, description: Whether all of its contracts that month have volumes by period.}
