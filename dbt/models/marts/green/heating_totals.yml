models:
  - name: heating_totals
    config: {meta: {audience: staff}}
    description: >-
      One row for each settled month with heating listings, for a whole market only (JJJ Art. 69). It can be handed
      on as `published_heating_totals`.
    data_tests:
      - unique_key: {arguments: {columns: [month]}}
      - totals_match:
          name: cut_listings_sum_to_heating_use
          arguments:
            by: [month]
            total: case when metered_mwh >= listed_mwh then listed_mwh else metered_mwh end
            to: ref('int_heating_cuts')
            to_total: settled_mwh
            to_only: whole_market
    columns:
      - {name: month, data_type: date, description: "The month, as its first day."}
      - {name: listed_mwh, data_type: "decimal(18,3)", description: All heating listings together.}
      - {name: metered_mwh, data_type: "decimal(18,3)", description: What all heating users took.}
      - {name: heating_ratio, data_type: "decimal(18,6)", description: The share of the listings that settles; 1 where there is no cut.}
      - {name: round_up_from, data_type: "decimal(18,6)", description: The smallest fraction of a kWh that the cut rounded up.}
      - {name: round_up_through_contract_id, data_type: string, description: "Where contracts with that same fraction fared differently, the last one rounded up."}
      - {name: listing_price_yuan_per_mwh, data_type: "decimal(18,3)", description: The weighted price of all listings.}
