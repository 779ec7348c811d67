models:
  - name: peak_regulation_exemptions
    config: {meta: {audience: participant}}
    description: >-
      One row for each green power generator and month with a delivery: its energy exempt from sharing peak-
      regulation costs (JJJ Art. 64).
    data_tests:
      - unique_key: {arguments: {columns: [participant_id, month]}}
    columns:
      - {name: participant_id, data_type: string, description: The generator.}
      - {name: month, data_type: date, description: "The month, as its first day."}
      - {name: metered_mwh, data_type: "decimal(18,3)", description: Its on-grid energy.}
      - {name: exempt_mwh, data_type: "decimal(18,3)", description: The part delivered under market contracts.}
      - {name: liable_mwh, data_type: "decimal(18,3)", description: The rest.}
      - {name: year_end_exempt_mwh, data_type: "decimal(18,3)", description: Excess of any month that the year-end clearing turned into contract volume; in December.}
