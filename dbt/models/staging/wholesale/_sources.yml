sources:
  - name: inputs
    schema: inputs
    tables:
      - name: deviation_fund_totals
        description: "Beijing's deviation fund as the exchange publishes it."
      - name: green_volumes
        description: "What parties that are not metered here met of their green contracts."
      - name: bonds
        description: "Retailers' performance bonds."
      - name: user_years
        description: "Yearly figures of Beijing's users and retailers."
      - name: agency_purchases
        description: "Users on whose behalf the Beijing grid buys."
