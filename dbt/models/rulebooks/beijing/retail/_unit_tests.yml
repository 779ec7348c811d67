unit_tests:
  - name: green_energy_is_cut_only_where_the_retailer_is_short
    model: int_beijing_packages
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
      - input: ref('stg_rule_terms')
        rows: []
    expect:
      format: csv
      rows: |
        participant_id,green_mwh
        A,5.001
        B,5
        C,10

  - name: a_shared_cost_stops_at_the_fee_cap
    model: int_retail_deviation_shares
    given:
      - input: ref('int_beijing_packages')
        format: csv
        rows: |
          participant_id,month,retailer_id,deviation_mwh,is_by_service,deviation_share,fee_cap
          CAPPED,2024-01-01,R,-10,true,1,8
          FREE,2024-01-01,R,10,true,0.5,
          BY_PRICE,2024-01-01,R,20,false,1,
      - input: ref('int_beijing_retail')
        format: csv
        rows: |
          participant_id,month,service_price
          CAPPED,2024-01-01,5
          FREE,2024-01-01,5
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
