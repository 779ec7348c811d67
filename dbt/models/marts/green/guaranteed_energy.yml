models:
  - name: guaranteed_energy
    config: {meta: {audience: participant}}
    description: >-
      One row for each green power generator, month and technology with capacity in service, for all twelve months
      (JJJ Art. 34, 35, 59).
    data_tests:
      - unique_key: {arguments: {columns: [participant_id, month, technology]}}
    columns:
      - {name: participant_id, data_type: string, description: The generator.}
      - {name: month, data_type: date, description: "The month, as its first day."}
      - {name: technology, data_type: string, description: "`wind` or `solar`."}
      - {name: capacity_mw, data_type: "decimal(18,6)", description: Its phases in service on the first of the month.}
      - {name: hours, data_type: "decimal(18,3)", description: "The month's guaranteed hours, after any approved revision."}
      - {name: generation_mwh, data_type: "decimal(18,3)", description: Hours × capacity.}
      - {name: on_grid_mwh, data_type: "decimal(18,3)", description: "That less own use, at its own rate or the whole grid's of the year before, or the energy that it gave; paid at the coal benchmark."}
      - {name: grid_year_generation_mwh, data_type: "decimal(18,3)", description: The whole grid's output in the year before.}
      - {name: grid_year_on_grid_mwh, data_type: "decimal(18,3)", description: The part of it delivered to the grid.}
      - {name: basis, data_type: string, description: "`grid`, or `own_hours` or `own_energy` where `generator_guarantees` gives them."}
      - {name: own_use_rate, data_type: "decimal(18,6)", description: The rate of own use that `generator_guarantees` gives.}
