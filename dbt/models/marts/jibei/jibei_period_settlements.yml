models:
  - name: jibei_period_settlements
    config: {meta: {audience: participant}}
    description: >-
      One row for each period of each settled month of each wholesale participant of Jibei. NULL is withheld.
    data_tests:
      - unique_key: {arguments: {columns: [participant_id, month, period]}}
    columns:
      - {name: participant_id, data_type: string, description: "The direct user, retailer, grid agent or generator."}
      - {name: month, data_type: date, description: "The month, as its first day."}
      - {name: period, data_type: string, description: "`sharp`, `peak`, `flat`, `valley` or `deep_valley`. One that is settled on its total has only `flat`."}
      - {name: is_by_period, data_type: boolean, description: "False where it is settled on its total."}
      - {name: contract_mwh, data_type: "decimal(18,3)", description: "Its contracts within the province, less transfers given."}
      - {name: metered_mwh, data_type: "decimal(18,3)", description: "Its energy; a generator's is less what went to other provinces."}
      - {name: deviation_mwh, data_type: "decimal(18,3)", description: "metered_mwh − contract_mwh."}
      - {name: exempt_mwh, data_type: "decimal(18,3)", description: "How much of a shortfall is priced with a factor of 1."}
      - {name: average_price_yuan_per_mwh, data_type: "decimal(18,3)", description: "Its own average. NULL where contract_mwh is not above 0."}
      - {name: highest_price_yuan_per_mwh, data_type: "decimal(18,3)", description: "The highest reference price: the base for over-use and for a generator's shortfall."}
      - {name: lowest_price_yuan_per_mwh, data_type: "decimal(18,3)", description: "The lowest: the base for under-use and for over-generation."}
      - {name: deviation_yuan, data_type: "decimal(18,2)", description: "Positive is received by a generator, and paid by anyone else."}
      - {name: unassessed_yuan, data_type: "decimal(18,2)", description: "What that would be with factors of 1 and no surcharge."}
