models:
  - name: green_refund_pools
    config: {meta: {audience: staff}}
    description: >-
      One row for each cleared year: the refund pool and its weights (JJJ Art. 66, 67). From a whole market, it can
      be handed on as `published_green_totals`.
    data_tests:
      - unique_key: {arguments: {columns: [year]}}
    columns:
      - {name: year, data_type: integer, description: The year.}
      - {name: pool_yuan, data_type: "decimal(18,2)", description: "F, what buying the year's excess below the benchmark gained."}
      - {name: heating_mwh, data_type: "decimal(18,3)", description: "m1, all heating volume delivered."}
      - {name: bilateral_mwh, data_type: "decimal(18,3)", description: "m2, all bilateral volume delivered."}
      - {name: excess_price_yuan_per_mwh, data_type: "decimal(18,3)", description: The year's price of excess energy.}
      - {name: alpha, data_type: "decimal(18,6)", description: "α, the weight of heating volume."}
      - {name: weight_mwh, data_type: "decimal(21,9)", description: α × m1 + m2.}
      - {name: unallocated_yuan, data_type: "decimal(18,2)", description: "F where nobody has a weight, else 0."}
      - {name: is_published, data_type: boolean, description: "Whether the totals are the exchange's, not this workspace's sums."}
