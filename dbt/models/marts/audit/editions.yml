models:
  - name: editions
    config: {meta: {audience: everyone}}
    description: One row for each market and change of the edition that settles it, the workspace's own over the shipped ones.
    data_tests:
      - unique_key: {arguments: {columns: [market, valid_from]}}
    columns:
      - {name: market, data_type: string, description: The market.}
      - {name: valid_from, data_type: date, description: "The first month that the edition settles; it holds until the market's next row."}
      - {name: edition, data_type: string, description: The edition.}
      - {name: text, data_type: string, description: The regulation that it follows.}
      - name: source_file
        data_type: string
        description: The input file that sets it; NULL where it is shipped.
        config: {meta: {audience: staff}}
      - name: source_line
        data_type: integer
        description: The line in that file.
        config: {meta: {audience: staff}}
