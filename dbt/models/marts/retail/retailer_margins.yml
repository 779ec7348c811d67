models:
  - name: retailer_margins
    config: {meta: {audience: retailer}}
    description: >-
      One row for each settled month of each retailer in a wholesale market: its retail income at the packages' prices,
      less all that it pays in the wholesale market. NULL is withheld.
    data_tests:
      - unique_key: {arguments: {columns: [retailer_id, month]}}
    columns:
      - {name: retailer_id, data_type: string, description: "The retailer."}
      - {name: month, data_type: date, description: "The month, as its first day."}
      - {name: market, data_type: string, description: "Its market."}
      - {name: customer_count, data_type: integer, description: "The retail users bound to it."}
      - {name: metered_mwh, data_type: "decimal(18,3)", description: "Their metered energy."}
      - {name: certificates, data_type: "decimal(18,0)", description: "The certificates passed on to them."}
      - {name: energy_income_yuan, data_type: "decimal(18,2)", description: "What they pay for energy."}
      - {name: deviation_income_yuan, data_type: "decimal(18,2)", description: "What they pay for deviation."}
      - {name: certificate_income_yuan, data_type: "decimal(18,2)", description: "What they pay for certificates."}
      - {name: fund_cost_yuan, data_type: "decimal(18,2)", description: "Its shares of the market's funds."}
      - {name: certificate_cost_yuan, data_type: "decimal(18,2)", description: "Environmental value, with shortfall compensation paid and less that received."}
      - {name: energy_cost_yuan, data_type: "decimal(18,2)", description: "Contracts, exempt energy and deviation."}
      - {name: income_yuan, data_type: "decimal(18,2)", description: "The incomes together."}
      - {name: cost_yuan, data_type: "decimal(18,2)", description: "The three costs together."}
      - {name: margin_yuan, data_type: "decimal(18,2)", description: "income_yuan − cost_yuan. Its statement lines sum to the negative of this."}
      - {name: other_income_yuan, data_type: "decimal(18,2)", description: "What else they pay it; negative where it shares its margin with them."}
      - {name: as_billed_yuan, data_type: "decimal(18,2)", description: "The part of the cost that is taken from the exchange's statement, and not checked."}
