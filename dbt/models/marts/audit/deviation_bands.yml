models:
  - name: deviation_bands
    config: {meta: {audience: everyone}}
    description: One row for each deviation band and period, the workspace's own ladders over the shipped ones.
    data_tests:
      - unique_key: {arguments: {columns: [market, valid_from, band]}}
    columns:
      - {name: market, data_type: string, description: The market whose ladder it is.}
      - {name: valid_from, data_type: date, description: The first month that it applies to.}
      - {name: valid_to, data_type: date, description: The last month that its text covers; later ones use it with a warning.}
      - {name: band, data_type: integer, description: "The band's place in the ladder, from 1."}
      - {name: from_rate, data_type: "decimal(18,6)", description: The deviation rate above which it starts.}
      - {name: up_to_rate, data_type: "decimal(18,6)", description: "The rate at which it ends, included. NULL for the last band."}
      - {name: u1, data_type: "decimal(18,6)", description: The factor on the price of over-use.}
      - {name: u2, data_type: "decimal(18,6)", description: The factor on the price of under-use.}
      - {name: article, data_type: string, description: The text that sets it.}
      - name: source_file
        data_type: string
        description: The input file that sets it; NULL for a shipped value.
        config: {meta: {audience: staff}}
      - name: source_line
        data_type: integer
        description: The line in that file.
        config: {meta: {audience: staff}}
