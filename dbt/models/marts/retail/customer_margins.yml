models:
  - name: customer_margins
    config: {meta: {audience: retailer}}
    description: >-
      One row for each retail user and settled month of its retailer: what the retailer makes on it. The split of cost
      is a convention of this product, not a rule.
    data_tests:
      - unique_key: {arguments: {columns: [participant_id, month]}}
      - totals_match:
          name: customers_sum_to_retailer_margin
          arguments:
            by: [retailer_id, month]
            total: margin_yuan
            to: ref('retailer_margins')
            to_total: margin_yuan
            to_only: customer_count > 0
    columns:
      - {name: participant_id, data_type: string, description: "The retail user."}
      - {name: month, data_type: date, description: "The month, as its first day."}
      - {name: retailer_id, data_type: string, description: "Its retailer that month."}
      - {name: metered_mwh, data_type: "decimal(18,3)", description: "Its metered energy."}
      - {name: income_yuan, data_type: "decimal(18,2)", description: "What it pays for energy, deviation and certificates."}
      - {name: cost_yuan, data_type: "decimal(18,2)", description: "Its certificates, plus its part by metered energy of the retailer's other costs."}
      - {name: margin_yuan, data_type: "decimal(18,2)", description: "income_yuan − cost_yuan. A retailer's customers sum to its margin."}
