models:
  - name: retail_customers
    config: {meta: {audience: contract_parties}}
    description: >-
      One row for each retail user and month of its contract, in any market. It decides whose rows a retailer's login
      sees.
    data_tests:
      - unique_key: {arguments: {columns: [participant_id, month]}}
    columns:
      - {name: participant_id, data_type: string, description: "The retail user."}
      - {name: month, data_type: date, description: "The month, as its first day."}
      - {name: retailer_id, data_type: string, description: "Its retailer that month."}
      - {name: was_closed_with_another, data_type: boolean, description: "Whether the month was closed with another retailer, whose prices its closed lines hold."}
      - {name: books_others_adjustments, data_type: boolean, description: "Whether its statement books a correction to a month that was not this retailer's."}
