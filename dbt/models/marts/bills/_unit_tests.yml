unit_tests:
  - name: period_prices_round_half_away_from_zero_before_they_are_multiplied
    model: bill_periods
    given:
      - input: ref('int_period_energy')
        format: csv
        rows: |
          participant_id,month,period,mwh
          U,2024-01-01,peak,1000
          U,2024-01-01,flat,1000
          U,2024-01-01,valley,1000
      - input: ref('int_bill_tariffs')
        rows:
          - {participant_id: U, month: 2024-01-01, floating_price: 400.001, all_in_flat_price: 600.001, peak_ratio: 1.5, valley_ratio: 0.5}
    expect:
      rows:
        - {period: peak, all_in_price_yuan_per_mwh: 800.002, tou_yuan: 200001}
        - {period: flat, all_in_price_yuan_per_mwh: 600.001, tou_yuan: 0}
        - {period: valley, all_in_price_yuan_per_mwh: 400, tou_yuan: -200001}

  - name: a_withheld_flat_price_withholds_only_periods_that_float_and_were_used
    model: bill_periods
    given:
      - input: ref('int_period_energy')
        format: csv
        rows: |
          participant_id,month,period,mwh
          U,2024-03-01,sharp,0
          U,2024-03-01,peak,5
          U,2024-03-01,flat,5
      - input: ref('int_bill_tariffs')
        rows:
          - {participant_id: U, month: 2024-03-01, sharp_ratio: 1.92, peak_ratio: 1.6}
    expect:
      rows:
        - {period: sharp, tou_yuan: 0}
        - {period: peak, tou_yuan: null}
        - {period: flat, tou_yuan: 0}

  - name: a_two_part_user_that_used_nothing_still_pays_for_capacity
    model: bills
    given:
      - {input: ref('int_green_lines'), rows: []}
      - {input: ref('int_wholesale_lines'), rows: []}
      - {input: ref('int_retail_lines'), rows: []}
      - {input: ref('bill_periods'), rows: [{participant_id: U, month: 2024-01-01, tou_yuan: 0}]}
      - {input: ref('int_bill_tariffs'), rows: [{participant_id: U, month: 2024-01-01, metered_mwh: 0}]}
      - input: ref('int_bill_terms')
        rows:
          - {participant_id: U, month: 2024-01-01, basic_charge: capacity, basic_quantity: 315, basic_price: 30, power_factor_rate: 0.01}
    expect:
      rows:
        - {basic_yuan: 9450, power_factor_yuan: 94.5, total_yuan: 9544.5, average_price_yuan_per_mwh: null}
