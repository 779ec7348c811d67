unit_tests:
  - name: green_contracts_share_a_shortfall
    model: int_green_seller_sides
    given:
      - input: ref('int_participant_months')
        format: csv
        rows: |
          participant_id,month,metered_mwh
          SHORT,2024-01-01,10
          FULL,2024-01-01,10
          UNREAD,2024-01-01,
      - input: ref('int_contracts')
        format: csv
        rows: |
          contract_id,month,kind,seller_id,mwh
          S1,2024-01-01,green,SHORT,10
          S2,2024-01-01,green,SHORT,20
          F1,2024-01-01,green,FULL,10
          F2,2024-01-01,bilateral,FULL,10
          U1,2024-01-01,green,UNREAD,10
    expect:
      format: csv
      rows: |
        contract_id,seller_side_mwh
        S1,3.333
        S2,6.667
        F1,10
        U1,

  - name: auction_price_is_weighted_and_rounds_half_up
    model: int_auction_prices
    given:
      - input: ref('stg_auction_results')
        format: csv
        rows: |
          market,month,mwh,price
          beijing,2024-01-01,1,400.001
          beijing,2024-01-01,1,400.000
          tianjin,2024-01-01,0,400
    expect:
      format: csv
      rows: |
        market,auction_price
        beijing,400.001

  - name: contract_prices_leave_out_transfers
    model: int_contract_totals
    given:
      - input: ref('int_contract_legs')
        format: csv
        rows: |
          participant_id,month,kind,is_settleable,is_generator_contract,mwh,price,amount_yuan
          U,2024-01-01,bilateral,true,true,300,400,120000
          U,2024-01-01,green,true,true,100,360,36000
          U,2024-01-01,transfer,true,false,-50,900,-45000
    expect:
      format: csv
      rows: |
        contract_mwh,contract_yuan,average_price,green_price,non_green_price,highest_price,lowest_price
        350,111000,390,360,400,400,360

  - name: stacked_exemptions_stop_at_the_deviation
    model: int_retail_deviations
    given:
      - {input: "ref('int_earlier_year_energy')", rows: []}
      - input: ref('stg_retail_contracts')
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
