unit_tests:
  - name: demand_adds_only_meters_that_were_valid_together
    model: int_interval_demand
    given:
      - input: ref('int_meter_months')
        format: csv
        rows: |
          participant_id,month,is_settled,first_day,last_day,has_usable_intervals,is_read_monthly,kwh,max_kw
          A,2024-01-01,true,2024-01-01,2024-01-31,true,false,1,100
          A,2024-01-01,true,2024-01-01,2024-01-15,true,false,1,50
          A,2024-01-01,true,2024-01-16,2024-01-31,true,false,1,70
          B,2024-01-01,true,2024-01-01,2024-01-31,true,false,1,100
          B,2024-01-01,true,2024-01-20,2024-01-31,false,true,1,5
          C,2024-01-01,true,2024-01-01,2024-01-31,true,false,1,100
          C,2024-01-01,true,2024-01-01,2024-01-31,false,true,0,
    expect:
      rows: [{participant_id: A, max_kw: 170}, {participant_id: B, max_kw: null}, {participant_id: C, max_kw: 100}]

  - name: a_charge_is_split_as_the_energy_was_and_floats_at_its_own_price
    model: int_floated_charges
    given:
      - input: ref('int_market_floating_charges')
        rows: [{participant_id: U, month: 2027-01-01, reference: short, mwh: -10, price_yuan_per_mwh: 300.001}]
      - input: ref('int_bill_tariffs')
        rows: [{participant_id: U, month: 2027-01-01, peak_ratio: 1.5, flat_ratio: 1, valley_ratio: 0.5}]
      - input: ref('int_period_energy')
        rows:
          - {participant_id: U, month: 2027-01-01, period: peak, mwh: 60}
          - {participant_id: U, month: 2027-01-01, period: flat, mwh: 30}
          - {participant_id: U, month: 2027-01-01, period: valley, mwh: 10}
    expect:
      rows:
        - {period: peak, mwh: -6, tou_yuan: -900.01}
        - {period: flat, mwh: -3, tou_yuan: 0}
        - {period: valley, mwh: -1, tou_yuan: 150}

  - name: a_power_factor_rate_holds_from_its_own_factor_up_to_the_next
    model: int_bill_terms
    given:
      - input: ref('int_bill_tariffs')
        rows: [{participant_id: A, month: 2024-01-01}, {participant_id: B, month: 2024-01-01}]
      - input: ref('stg_supply_terms')
        rows:
          - {participant_id: A, valid_from: 2024-01-01, power_factor_standard: 0.9}
          - {participant_id: B, valid_from: 2024-01-01, power_factor_standard: 0.9}
      - {input: ref('int_interval_demand'), rows: []}
      - &nothing_closed {input: ref('int_closed_bills'), rows: []}
      - input: ref('stg_billing_readings')
        rows:
          - {participant_id: A, month: 2024-01-01, power_factor: 0.899}
          - {participant_id: B, month: 2024-01-01, power_factor: 1}
      - input: ref('stg_power_factor_rates')
        rows:
          - {standard: 0.9, power_factor: 0.89, rate: 0.005}
          - {standard: 0.9, power_factor: 0.9, rate: 0}
          - {standard: 0.9, power_factor: 0.95, rate: -0.0075}
    expect:
      rows: [{participant_id: A, power_factor_rate: 0.005}, {participant_id: B, power_factor_rate: -0.0075}]

  - name: bills_begin_with_the_regions_tariffs_and_a_later_gap_is_not_filled
    model: int_bill_tariffs
    given:
      - input: ref('int_participant_months')
        format: csv
        rows: |
          participant_id,month,role,region,is_on_agency,tariff_class
          U,2024-01-01,direct_user,beijing,false,A
          U,2024-02-01,direct_user,beijing,false,A
          U,2024-03-01,direct_user,beijing,false,A
          R,2024-02-01,retailer,beijing,false,A
          T,2024-02-01,direct_user,tianjin,false,A
      - input: ref('stg_tariffs')
        rows: [{region: beijing, tariff_class: A, month: 2024-02-01, transmission: 200}]
      - {input: "ref('stg_tou_ratios')", rows: []}
      - {input: ref('int_flat_prices'), rows: []}
      - {input: ref('int_market_floating_charges'), rows: []}
      - &no_period_prices {input: ref('int_market_period_prices'), rows: []}
      - *nothing_closed
    expect:
      rows:
        - {participant_id: U, month: 2024-02-01, transmission_price: 200}
        - {participant_id: U, month: 2024-03-01, transmission_price: null}

  - name: period_prices_round_half_away_from_zero_before_they_are_multiplied
    model: int_bill_periods
    given:
      - *no_period_prices
      - {input: ref('int_floated_charges'), rows: []}
      - input: ref('int_period_energy')
        format: csv
        rows: |
          participant_id,month,period,mwh
          U,2024-01-01,peak,1000
          U,2024-01-01,flat,1000
          U,2024-01-01,valley,1000
      - input: ref('int_bill_tariffs')
        rows:
          - {participant_id: U, month: 2024-01-01, energy_floats: at_one_price, flat_ratio: 1, energy_price: 400.001, floating_tariff_price: 0, tariff_price: 200, peak_ratio: 1.5, valley_ratio: 0.5}
    expect:
      rows:
        - {period: peak, all_in_price_yuan_per_mwh: 800.002, tou_yuan: 200001}
        - {period: flat, all_in_price_yuan_per_mwh: 600.001, tou_yuan: 0}
        - {period: valley, all_in_price_yuan_per_mwh: 400, tou_yuan: -200001}

  - name: a_withheld_flat_price_withholds_only_periods_that_float_and_were_used
    model: int_bill_periods
    given:
      - *no_period_prices
      - {input: ref('int_floated_charges'), rows: []}
      - input: ref('int_period_energy')
        format: csv
        rows: |
          participant_id,month,period,mwh
          U,2024-03-01,sharp,0
          U,2024-03-01,peak,5
          U,2024-03-01,flat,5
      - input: ref('int_bill_tariffs')
        rows:
          - {participant_id: U, month: 2024-03-01, energy_floats: at_one_price, sharp_ratio: 1.92, peak_ratio: 1.6, flat_ratio: 1}
    expect:
      rows:
        - {period: sharp, tou_yuan: 0}
        - {period: peak, tou_yuan: null}
        - {period: flat, tou_yuan: 0}

  - name: a_two_part_user_that_used_nothing_still_pays_for_capacity
    model: int_bills
    given:
      - {input: ref('int_bill_market_totals'), rows: []}
      - {input: ref('int_bill_periods'), rows: [{participant_id: U, month: 2024-01-01, tou_yuan: 0}]}
      - {input: ref('int_bill_tariffs'), rows: [{participant_id: U, month: 2024-01-01, metered_mwh: 0}]}
      - input: ref('int_bill_terms')
        rows:
          - {participant_id: U, month: 2024-01-01, basic_charge: capacity, basic_quantity: 315, basic_price: 30, power_factor_rate: 0.01}
    expect:
      rows:
        - {basic_yuan: 9450, power_factor_yuan: 94.5, total_yuan: 9544.5, average_price_yuan_per_mwh: null}
