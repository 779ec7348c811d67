unit_tests:
  - name: stacked_exemptions_stop_at_the_deviation
    model: int_retail_deviations
    given:
      - input: source('inputs', 'retail_contracts')
        format: csv
        rows: |
          participant_id,month,contract_mwh
          OVER,2024-01-01,100
          UNDER,2024-01-01,100
      - input: ref('int_participant_months')
        format: csv
        rows: |
          participant_id,month,market,role,metered_mwh
          OVER,2024-01-01,tianjin,retail_user,150
          UNDER,2024-01-01,tianjin,retail_user,50
      - input: ref('int_exemptions')
        format: csv
        rows: |
          participant_id,month,approved_mwh,negotiated_mwh
          OVER,2024-01-01,30,40
          UNDER,2024-01-01,10,15
    expect:
      format: csv
      rows: |
        participant_id,approved_exempt_mwh,exempt_mwh,deviation_mwh
        OVER,30,50,0
        UNDER,-10,-25,-25

  - name: a_spread_price_is_held_within_the_band
    model: int_tianjin_retail
    given:
      - input: ref('int_retail_deviations')
        format: csv
        rows: |
          participant_id,month,market,retailer_id,package,spread,benchmark_price
          HIGH,2024-01-01,tianjin,R,fixed_spread,38.601,365.5
          LOW,2024-01-01,tianjin,R,fixed_spread,-107.601,365.5
          NO_BENCHMARK,2024-01-01,tianjin,R,fixed_spread,0,
      - input: ref('int_wholesale_positions')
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
        participant_id,retail_price
        HIGH,438.6
        LOW,292.4
        NO_BENCHMARK,

  - name: green_energy_is_cut_only_where_the_retailer_is_short
    model: int_beijing_retail
    given:
      - input: ref('int_retail_deviations')
        format: csv
        rows: |
          participant_id,month,market,retailer_id,metered_mwh,green_mwh
          A,2024-01-01,beijing,SHORT,100,10
          B,2024-01-01,beijing,SHORT,10,100
          C,2024-01-01,beijing,AMPLE,100,10
      - input: ref('int_wholesale_positions')
        format: csv
        rows: |
          participant_id,month,green_contract_mwh
          SHORT,2024-01-01,10.001
          AMPLE,2024-01-01,500
    expect:
      format: csv
      rows: |
        participant_id,green_mwh,other_mwh
        A,5.001,94.999
        B,5,5
        C,10,90

  - name: a_shared_cost_stops_at_the_fee_cap
    model: int_retail_deviation_shares
    given:
      - input: ref('int_beijing_retail')
        format: csv
        rows: |
          participant_id,month,retailer_id,deviation_mwh,deviation_share,service_price,fee_cap
          CAPPED,2024-01-01,R,-10,1,5,8
          FREE,2024-01-01,R,10,0.5,5,
          UNSHARED,2024-01-01,R,20,0,5,
      - input: ref('int_deviation_readings')
        format: csv
        rows: |
          market,deviation_bands,deviation_price
          beijing,whole,extreme
      - input: ref('int_deviation_costs')
        format: csv
        rows: |
          participant_id,month,deviation_bands,deviation_price,extra_cost_yuan
          R,2024-01-01,whole,extreme,400.04
    expect:
      format: csv
      rows: |
        participant_id,caused_yuan,deviation_yuan
        CAPPED,100.01,30
        FREE,100.01,50.01

  - name: the_flat_price_is_the_average_paid
    model: int_flat_prices
    given:
      - input: ref('int_wholesale_positions')
        format: csv
        rows: |
          participant_id,role,average_price
          DIRECT,direct_user,390
          RETAILER,retailer,380
      - input: ref('retail_settlements')
        format: csv
        rows: |
          participant_id,metered_mwh,price_yuan_per_mwh,energy_yuan
          MIXED,3,400,1100
          IDLE,0,400,0
    expect:
      format: csv
      rows: |
        participant_id,flat_price_yuan_per_mwh
        DIRECT,390
        MIXED,366.667
        IDLE,400
