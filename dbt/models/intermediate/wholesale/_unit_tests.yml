unit_tests:
  - name: auction_price_is_weighted_and_rounds_half_up
    model: int_auction_prices
    given:
      - input: source('inputs', 'auction_results')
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

  - name: whole_and_marginal_bands_part_past_the_edge
    model: int_deviation_slices
    given:
      - input: ref('int_wholesale_positions')
        format: csv
        rows: |
          participant_id,month,market,contract_mwh,deviation_mwh,auction_price,average_price,highest_price,lowest_price
          EDGE,2024-01-01,tianjin,1000,50,400,400,420,380
          PAST,2024-01-01,tianjin,1000,-50.001,400,400,420,380
          NONE,2024-01-01,tianjin,1000,0,400,400,420,380
      - input: ref('int_deviation_readings')
        format: csv
        rows: |
          market,deviation_bands,deviation_price
          tianjin,whole,extreme
          tianjin,marginal,extreme
      - input: ref('stg_deviation_bands')
        format: csv
        rows: |
          market,valid_from,superseded_on,band,from_rate,up_to_rate,u1,u2
          tianjin,2024-01-01,9999-12-01,1,0,0.05,1,1
          tianjin,2024-01-01,9999-12-01,2,0.05,,1.05,0.95
    expect:
      format: csv
      rows: |
        participant_id,deviation_bands,band,slice_mwh,slice_price
        EDGE,whole,1,50,420
        EDGE,marginal,1,50,420
        PAST,whole,2,-50.001,361
        PAST,marginal,1,-50,380
        PAST,marginal,2,-0.001,361

  - name: no_contract_volume_is_all_in_the_last_band
    model: int_deviation_slices
    given:
      - input: ref('int_wholesale_positions')
        format: csv
        rows: |
          participant_id,month,market,contract_mwh,deviation_mwh,auction_price,average_price
          ZERO,2024-01-01,tianjin,0,10,400,400
          NEGATIVE,2024-01-01,tianjin,-1000,1010,400,400
      - input: ref('int_deviation_readings')
        format: csv
        rows: |
          market,deviation_bands,deviation_price
          tianjin,marginal,extreme
      - input: ref('stg_deviation_bands')
        format: csv
        rows: |
          market,valid_from,superseded_on,band,from_rate,up_to_rate,u1,u2
          tianjin,2024-01-01,9999-12-01,1,0,0.05,1,1
          tianjin,2024-01-01,9999-12-01,2,0.05,,1.05,0.95
    expect:
      format: csv
      rows: |
        participant_id,band,slice_mwh,slice_price
        ZERO,2,10,420
        NEGATIVE,2,1010,420

  - name: the_fund_sign_picks_the_base_and_a_fund_of_zero_is_positive
    model: int_fund_shares
    given:
      - input: ref('int_wholesale_positions')
        format: csv
        rows: |
          participant_id,month,market,contract_mwh,deviation_mwh
          A,2024-01-01,beijing,100,-20
          B,2024-01-01,beijing,100,-100
          A,2024-02-01,beijing,100,20
      - input: ref('int_fund_months')
        format: csv
        rows: |
          month,deviation_bands,deviation_price,whole_market,fund_yuan,substitute_rate
          2024-01-01,whole,extreme,true,-60,0.2
          2024-02-01,whole,extreme,true,0,0.2
      - input: source('inputs', 'run_settings')
        format: csv
        rows: |
          beijing_fund_sign
          formula
    expect:
      format: csv
      rows: |
        participant_id,month,fund_sign,share_base,share_yuan
        A,2024-01-01,formula,0.8,-10
        B,2024-01-01,formula,4,-50
        A,2024-01-01,prose,12.8,-10
        B,2024-01-01,prose,64,-50
        A,2024-02-01,formula,12.8,0
        A,2024-02-01,prose,12.8,0

  - name: the_largest_rate_below_one_is_the_substitute
    model: int_fund_months
    given:
      - input: ref('int_deviation_costs')
        format: csv
        rows: |
          month,market,contract_mwh,deviation_mwh,contract_yuan,exempt_yuan,deviation_yuan
          2024-01-01,beijing,3,-2,1000,5,-500
          2024-01-01,beijing,3,3,1000,0,1500
          2024-01-01,tianjin,10,9,4000,0,4000
      - input: source('inputs', 'run_settings')
        format: csv
        rows: |
          whole_market
          true
      - input: source('inputs', 'grid_payments')
        format: csv
        rows: |
          month,amount_yuan
          2024-01-01,3000
      - input: source('inputs', 'deviation_fund_totals')
        rows: []
      - input: ref('stg_rule_parameters')
        format: csv
        rows: |
          market,name,valid_from,superseded_on,value
          beijing,fund_limit_share,2024-01-01,9999-12-01,0.1
    expect:
      format: csv
      rows: |
        status,fund_yuan,substitute_rate
        computed,-5,0.666667
