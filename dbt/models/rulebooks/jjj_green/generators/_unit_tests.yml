unit_tests:
  - name: a_shortfall_rolls_over_but_excess_does_not_and_neither_crosses_the_year
    model: int_green_waterfall
    given:
      - input: ref('int_participant_months')
        format: csv
        rows: |
          participant_id,month,market,role,metered_mwh
          G,2023-10-01,jjj_green,generator,150
          G,2023-11-01,jjj_green,generator,60
          G,2023-12-01,jjj_green,generator,30
          G,2024-01-01,jjj_green,generator,5
      - input: ref('int_green_lots')
        format: csv
        rows: |
          participant_id,due_month,tier,mwh,queue_end_mwh
          G,2023-10-01,guaranteed,100,100
          G,2023-11-01,green,10,100
          G,2023-11-01,guaranteed,100,200
    expect:
      format: csv
      rows: |
        month,excess_mwh,carried_forward_mwh
        2023-10-01,50,0
        2023-11-01,0,50
        2023-12-01,0,20
        2024-01-01,5,0

  - name: the_clearing_fills_by_rank_before_month_and_the_rest_lapses
    model: int_green_lot_balances
    given:
      - input: ref('int_green_generator_years')
        rows: [{participant_id: G, year: 2024, is_cleared: true, served_to_mwh: 10, excess_mwh: 25}]
      - input: ref('int_green_lots')
        format: csv
        rows: |
          participant_id,year,lot_number,tier,tier_rank,mwh,queue_end_mwh
          G,2024,1,bilateral,3,30,30
          G,2024,2,guaranteed,1,20,50
          G,2024,3,heating,2,20,70
    expect:
      format: csv
      rows: |
        tier,monthly_mwh,year_end_mwh,lapsed_mwh
        bilateral,10,0,20
        guaranteed,0,20,0
        heating,0,5,15
