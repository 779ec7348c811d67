models:
  - name: monthly_energy
    config: {meta: {audience: participant_and_retailer}}
    description: One row for each settled month of each participant with a meter, and of each retailer.
    data_tests:
      - unique_key: {arguments: {columns: [participant_id, month]}}
    columns:
      - {name: participant_id, data_type: string, description: The participant.}
      - {name: month, data_type: date, description: "The month, as its first day."}
      - {name: mwh, data_type: "decimal(18,3)", description: "Metered energy; a retailer's is its users'. NULL where no meter has a reading."}
      - {name: estimated_mwh, data_type: "decimal(18,3)", description: The part of it that is estimated.}
      - {name: estimated_share, data_type: "decimal(18,6)", description: "estimated_mwh / mwh, as a fraction."}
