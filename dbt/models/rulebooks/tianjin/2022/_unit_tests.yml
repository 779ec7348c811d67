unit_tests:
  - name: a_spread_price_is_held_within_the_band
    model: int_tianjin_retail
    given:
      - input: ref('int_retail_deviations')
        format: csv
        rows: |
          participant_id,month,market,edition,retailer_id,package,spread,benchmark_price
          HIGH,2024-01-01,tianjin,2022,R,fixed_spread,38.601,365.5
          LOW,2024-01-01,tianjin,2022,R,fixed_spread,-107.601,365.5
          NO_BENCHMARK,2024-01-01,tianjin,2022,R,fixed_spread,0,
      - input: ref('int_participant_months')
        rows: [{participant_id: R, month: 2024-01-01, market: tianjin, role: retailer}]
      - input: ref('int_auction_prices')
        rows: []
      - input: ref('int_contract_totals')
        format: csv
        rows: |
          participant_id,month,average_price
          R,2024-01-01,400
      - input: ref('stg_rule_parameters')
        format: csv
        rows: |
          market,name,valid_from,superseded_on,value
          tianjin,price_band,2024-01-01,9999-12-01,0.2
    expect:
      format: csv
      rows: |
        participant_id,price_yuan_per_mwh
        HIGH,438.6
        LOW,292.4
        NO_BENCHMARK,
