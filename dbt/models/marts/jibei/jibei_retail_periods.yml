models:
  - name: jibei_retail_periods
    config: {meta: {audience: participant_and_retailer}}
    description: >-
      One row for each period of each settled month of each retail user of Jibei. NULL is withheld.
    data_tests:
      - unique_key: {arguments: {columns: [participant_id, month, period]}}
    columns:
      - {name: participant_id, data_type: string, description: "The retail user."}
      - {name: month, data_type: date, description: "The month, as its first day."}
      - {name: period, data_type: string, description: "`sharp`, `peak`, `flat`, `valley` or `deep_valley`. One that is settled on its total has only `flat`."}
      - {name: retailer_id, data_type: string, description: "Its retailer."}
      - {name: contract_mwh, data_type: "decimal(18,3)", description: "The agreed volume. NULL where its contract gives none by period."}
      - {name: metered_mwh, data_type: "decimal(18,3)", description: "Its use."}
      - {name: deviation_mwh, data_type: "decimal(18,3)", description: "metered_mwh − contract_mwh, after exemptions."}
      - {name: price_yuan_per_mwh, data_type: "decimal(18,3)", description: "Its flat price × the period's ratio."}
      - {name: energy_yuan, data_type: "decimal(18,2)", description: "metered_mwh at that price."}
      - {name: deviation_yuan, data_type: "decimal(18,2)", description: "What deviation beyond the tolerance pays on top."}
