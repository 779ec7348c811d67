unit_tests:
  - name: the_fund_sign_picks_the_base_and_a_fund_of_zero_is_positive
    model: int_fund_shares
    given:
      - input: ref('int_wholesale_positions')
        format: csv
        rows: |
          participant_id,month,market,contract_mwh,deviation_mwh,is_on_agency
          A,2024-01-01,beijing,100,-20,false
          B,2024-01-01,beijing,100,-100,false
          A,2024-02-01,beijing,100,20,false
      - input: ref('int_fund_months')
        format: csv
        rows: |
          month,deviation_bands,deviation_price,whole_market,fund_yuan,substitute_rate,is_sign_printed
          2024-01-01,whole,extreme,true,-60,0.2,false
          2024-02-01,whole,extreme,true,0,0.2,false
      - input: ref('int_billed_fund_shares')
        rows: []
      - input: ref('int_standing_funds')
        rows: []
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
    model: int_fund_totals
    given:
      - input: ref('int_deviation_costs')
        format: csv
        rows: |
          month,market,contract_mwh,deviation_mwh,paid_yuan,is_on_agency
          2024-01-01,beijing,3,-2,505,false
          2024-01-01,beijing,3,3,2500,false
          2024-01-01,tianjin,10,9,8000,false
      - input: ref('stg_run_settings')
        format: csv
        rows: |
          whole_market
          true
      - input: ref('stg_grid_payments')
        format: csv
        rows: |
          month,amount_yuan
          2024-01-01,3000
      - input: ref('stg_rule_terms')
        rows: []
      - input: ref('stg_deviation_fund_totals')
        rows: []
      - input: ref('stg_rule_parameters')
        format: csv
        rows: |
          market,name,valid_from,superseded_on,value
          beijing,fund_limit_share,2024-01-01,9999-12-01,0.1
    expect:
      format: csv
      rows: |
        own_status,own_fund_yuan,substitute_rate
        computed,-5,0.666667
