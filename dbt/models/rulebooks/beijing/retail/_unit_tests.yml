unit_tests:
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
      - input: ref('int_deviation_interpretations')
        format: csv
        rows: |
          market,month,deviation_bands,deviation_price
          beijing,2024-01-01,whole,extreme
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
