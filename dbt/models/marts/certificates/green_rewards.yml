models:
  - name: green_rewards
    config: {meta: {audience: participant_and_retailer}}
    description: >-
      One row for each month in which a Beijing end user gets certificates that earn a reward. The text names no payer,
      so the reward stands beside the statement's total and is in no line. A closed month's is as it was closed. NULL is
      withheld.
    data_tests:
      - unique_key: {arguments: {columns: [participant_id, month]}}
    columns:
      - {name: participant_id, data_type: string, description: "The direct user or retail user."}
      - {name: month, data_type: date, description: "The month, as its first day."}
      - {name: certificates, data_type: "decimal(18,0)", description: "Its certificates from all contracts."}
      - {name: price_yuan_per_mwh, data_type: "decimal(18,3)", description: "The reward for each."}
      - {name: reward_yuan, data_type: "decimal(18,2)", description: "What it earns."}
      - {name: rule, data_type: string, description: "The article."}
      - {name: restated_yuan, data_type: "decimal(18,2)", description: "What it earns as the inputs stand now, which differs once a closed month is corrected."}
