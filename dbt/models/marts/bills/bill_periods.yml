models:
  - name: bill_periods
    config: {meta: {audience: participant_and_retailer}}
    description: One row for each time-of-use period of each bill, with its all-in price. Deep valley has one only where it exists.
    data_tests:
      - unique_key: {arguments: {columns: [participant_id, month, period]}}
      - totals_match:
          name: bill_periods_sum_to_metered_energy
          arguments: {by: [participant_id, month], total: mwh, to: ref('bills'), to_total: metered_mwh}
    columns:
      - {name: participant_id, data_type: string, description: The end user.}
      - {name: month, data_type: date, description: "The month, as its first day."}
      - {name: period, data_type: string, description: "`sharp`, `peak`, `flat`, `valley` or `deep_valley`."}
      - {name: mwh, data_type: "decimal(18,3)", description: "Energy used in the period: 0 for sharp outside its season, NULL where a meter is not read by period."}
      - {name: ratio, data_type: "decimal(18,6)", description: The period's price over the flat price.}
      - {name: floating_price_yuan_per_mwh, data_type: "decimal(18,3)", description: "The flat price that the ratio applies to: energy, the regional fee and loss, and any other part that floats. Energy that its market prices by period is not in it."}
      - {name: fixed_price_yuan_per_mwh, data_type: "decimal(18,3)", description: "The parts of the price that the bill does not float."}
      - {name: tou_price_yuan_per_mwh, data_type: "decimal(18,3)", description: The floating price × (ratio − 1).}
      - {name: all_in_price_yuan_per_mwh, data_type: "decimal(18,3)", description: "The three prices together: what one more MWh costs in the period, deviation aside."}
      - {name: tou_yuan, data_type: "decimal(18,2)", description: "mwh × tou_price_yuan_per_mwh; negative in the valley. Where each contract and deviation price floats by itself, the sum of those lines."}
