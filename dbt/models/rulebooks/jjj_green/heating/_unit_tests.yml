unit_tests:
  - name: listings_are_cut_only_where_known_use_is_lower
    model: int_heating_cuts
    given:
      - input: ref('stg_run_settings')
        rows: [{whole_market: true}]
      - input: ref('stg_published_heating_totals')
        rows: [{month: 2024-02-01, heating_ratio: 0.5}]
      - input: ref('int_market_months')
        format: csv
        rows: |
          market,month,is_settled
          jjj_green,2024-01-01,true
          jjj_green,2024-02-01,true
          jjj_green,2024-03-01,true
          jjj_green,2024-04-01,true
      - input: ref('int_participant_months')
        format: csv
        rows: |
          month,market,role,user_class,metered_mwh
          2024-01-01,jjj_green,direct_user,heating,10
          2024-02-01,jjj_green,direct_user,heating,20
          2024-02-01,jjj_green,direct_user,heating,
          2024-03-01,jjj_green,direct_user,heating,19
          2024-03-01,jjj_green,direct_user,heating,
          2024-04-01,jjj_green,direct_user,hightech,50
      - input: ref('int_contracts')
        format: csv
        rows: |
          contract_id,month,kind,seller_market,mwh
          cut-1,2024-01-01,heating_listing,jjj_green,10
          cut-2,2024-01-01,heating_listing,jjj_green,20
          stands,2024-02-01,heating_listing,jjj_green,20
          unknown,2024-03-01,heating_listing,jjj_green,20
          unused,2024-04-01,heating_listing,jjj_green,20
    expect:
      format: csv
      rows: |
        contract_id,settled_mwh
        cut-1,3.333
        cut-2,6.667
        stands,20
        unknown,
        unused,0
