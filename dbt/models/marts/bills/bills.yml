models:
  - name: bills
    config: {meta: {audience: participant_and_retailer}}
    description: >-
      One row for each settled month of each end user that has a tariff class, from the first month of its region's
      tariffs. Positive is paid by the user; NULL is withheld.
    data_tests:
      - unique_key: {arguments: {columns: [participant_id, month]}}
    columns:
      - {name: participant_id, data_type: string, description: The end user.}
      - {name: month, data_type: date, description: "The month, as its first day."}
      - {name: tariff_class, data_type: string, description: Its tariff.}
      - {name: metered_mwh, data_type: "decimal(18,3)", description: Its metered energy.}
      - {name: energy_price_yuan_per_mwh, data_type: "decimal(18,3)", description: "Its market's price for energy, on which the flat price rests."}
      - {name: market_yuan, data_type: "decimal(18,2)", description: "All that its market charges it: energy, deviation, fund share and certificates."}
      - {name: tou_yuan, data_type: "decimal(18,2)", description: "What the time-of-use ratios add, over all periods."}
      - {name: regional_yuan, data_type: "decimal(18,2)", description: The regional grid's transmission fee and loss.}
      - {name: line_loss_yuan, data_type: "decimal(18,2)", description: The line loss charge.}
      - {name: transmission_yuan, data_type: "decimal(18,2)", description: Transmission and distribution.}
      - {name: system_operation_yuan, data_type: "decimal(18,2)", description: The system operation charge; it can be negative.}
      - {name: government_funds_yuan, data_type: "decimal(18,2)", description: Government funds and surcharges.}
      - {name: basic_charge, data_type: string, description: "`demand` or `capacity`; NULL where it pays neither."}
      - {name: basic_yuan, data_type: "decimal(18,2)", description: The demand or capacity charge.}
      - {name: power_factor, data_type: "decimal(18,6)", description: "The month's power factor, where it was supplied."}
      - {name: power_factor_rate, data_type: "decimal(18,6)", description: "The adjustment, as a fraction; 0 where the user is not assessed."}
      - {name: power_factor_base_yuan, data_type: "decimal(18,2)", description: "Metered energy at the energy price, and the bill's other charges except government funds."}
      - {name: power_factor_yuan, data_type: "decimal(18,2)", description: The base × the rate.}
      - {name: total_yuan, data_type: "decimal(18,2)", description: "The whole bill, which is the sum of the user's statement lines."}
      - {name: average_price_yuan_per_mwh, data_type: "decimal(18,3)", description: total_yuan / metered_mwh; NULL where nothing was used.}
