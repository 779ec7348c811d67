unit_tests:
  - name: off_peak_load_keeps_to_the_season_and_the_night
    model: int_off_peak_load
    given:
      - input: ref('int_green_years')
        rows: [{year: 2024, january: 2024-01-01}]
      - input: ref('stg_rule_parameters')
        format: csv
        rows: |
          market,name,value,valid_from,superseded_on
          jjj_green,off_peak_start_hour,23,2000-01-01,9999-12-01
          jjj_green,off_peak_end_hour,7,2000-01-01,9999-12-01
          jjj_green,season_start_month,11,2000-01-01,9999-12-01
          jjj_green,season_start_day,15,2000-01-01,9999-12-01
          jjj_green,season_end_month,3,2000-01-01,9999-12-01
          jjj_green,season_end_day,15,2000-01-01,9999-12-01
      - input: ref('stg_regional_load')
        format: csv
        rows: |
          region,interval_start,load_mw
          jibei,2022-11-14 23:00:00,999
          jibei,2022-11-15 00:00:00,10
          jibei,2022-12-01 06:45:00,0
          jibei,2022-12-01 07:00:00,999
          jibei,2022-12-01 22:45:00,999
          jibei,2022-12-02 01:00:00,-1
          jibei,2022-12-02 02:00:00,
          jibei,2023-03-15 23:45:00,10
          jibei,2023-03-16 00:00:00,999
          jibei,2023-12-01 00:00:00,999
    expect:
      rows: [{off_peak_load_mw: 6.667, samples: 3}]

  - name: a_published_scale_outranks_the_forecast_and_w_is_never_negative
    model: int_quota_scales
    given:
      - input: ref('stg_run_settings')
        rows: [{whole_market: true}]
      - input: ref('int_off_peak_load')
        rows: [{year: 2023}, {year: 2024}]
      - input: ref('int_guaranteed_energy')
        rows: [{month: 2024-01-01, generation_mwh: 900}]
      - input: ref('stg_green_years')
        format: csv
        rows: |
          year,market_scale_mwh,forecast_mwh,supply_demand_ratio,heating_mwh,olympic_mwh
          2023,50,1000,1.2,40,20
          2024,,1000,1.2,3,
    expect:
      rows: [{year: 2023, scale_mwh: 50, shared_mwh: 0}, {year: 2024, scale_mwh: 83.333, shared_mwh: 80.333}]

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
          participant_id,origin_month,tier,mwh,queue_end_mwh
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

  - name: only_last_years_bilateral_sales_of_this_market_estimate_the_excess_price
    model: int_green_years
    given:
      - input: ref('stg_run_settings')
        rows: [{whole_market: true}]
      - input: ref('stg_published_green_totals')
        rows: [{year: 2024, excess_price: 1}]
      - input: ref('stg_green_years')
        rows: [{year: 2024}, {year: 2025, excess_price: 250}]
      - input: ref('int_market_months')
        rows: []
      - input: ref('int_contracts')
        format: csv
        rows: |
          month,kind,seller_market,seller_role,mwh,price
          2023-06-01,bilateral,jjj_green,generator,1,280
          2023-06-01,transfer,jjj_green,generator,1,200
          2023-06-01,bilateral,beijing,generator,1,200
          2024-06-01,bilateral,jjj_green,generator,1,200
    expect:
      format: csv
      rows: |
        year,excess_price,is_price_estimated
        2024,280,true
        2025,250,false

  - name: the_last_thousandth_of_an_hour_goes_to_the_earlier_month
    model: int_guaranteed_hours
    given:
      - input: ref('stg_green_years')
        rows: [{year: 2024, wind_hours: 12.001}]
      - input: ref('stg_grid_generation')
        format: csv
        rows: |
          month,technology,generation_mwh
          2023-01-01,wind,0
          2023-02-01,wind,2
          2023-03-01,wind,2
          2023-04-01,wind,0
          2023-05-01,wind,1
          2023-06-01,wind,1
          2023-07-01,wind,1
          2023-08-01,wind,1
          2023-09-01,wind,1
          2023-10-01,wind,1
          2023-11-01,wind,1
          2023-12-01,wind,1
    expect:
      format: csv
      rows: |
        month,hours
        2024-01-01,0
        2024-02-01,2.001
        2024-03-01,2
        2024-04-01,0
        2024-05-01,1
        2024-06-01,1
        2024-07-01,1
        2024-08-01,1
        2024-09-01,1
        2024-10-01,1
        2024-11-01,1
        2024-12-01,1

  - name: a_phase_counts_if_in_service_on_the_first
    model: int_guaranteed_energy
    given:
      - input: ref('int_guaranteed_hours')
        rows: [{month: 2024-05-01, technology: wind, hours: 100, grid_generation_mwh: 3, grid_on_grid_mwh: 2}]
      - input: ref('stg_participants')
        rows: [{participant_id: G, role: generator, market: jjj_green}]
      - input: ref('stg_plan_revisions')
        rows: []
      - input: ref('stg_installed_capacity')
        format: csv
        rows: |
          participant_id,technology,capacity_mw,commissioned_on,retired_on
          G,wind,1,2024-05-01,
          G,wind,10,2024-05-02,
          G,wind,100,2015-01-01,2024-05-01
          G,wind,1000,2015-01-01,2024-05-02
    expect:
      rows: [{capacity_mw: 1001, generation_mwh: 100100, on_grid_mwh: 66733.333}]

  - name: the_last_kwh_of_a_quota_goes_to_the_first_region
    model: int_regional_quotas
    given:
      - input: ref('int_quota_scales')
        rows: [{year: 2024, shared_mwh: 0.003}]
      - input: ref('int_off_peak_load')
        rows: [{year: 2024, region: tianjin, off_peak_load_mw: 5}, {year: 2024, region: beijing, off_peak_load_mw: 5}]
      - input: ref('int_contracts')
        format: csv
        rows: |
          month,kind,buyer_market,buyer_region,mwh
          2024-03-01,bilateral,jjj_green,beijing,1
          2024-03-01,olympic,jjj_green,beijing,10
          2024-03-01,bilateral,beijing,beijing,100
          2023-03-01,bilateral,jjj_green,beijing,1000
    expect:
      rows: [{region: beijing, quota_mwh: 0.002, used_mwh: 1}, {region: tianjin, quota_mwh: 0.001, used_mwh: 0}]

  - name: refunds_sum_to_the_pool_and_skip_who_has_no_weight
    model: int_green_refunds
    given:
      - input: ref('int_green_refund_pools')
        rows: [{year: 2024, pool_yuan: 1, weight_mwh: 3, is_published: false}]
      - input: ref('int_green_refund_claims')
        format: csv
        rows: |
          year,participant_id,weight
          2024,C,1
          2024,B,1
          2024,D,1
          2024,A,0
    expect:
      format: csv
      rows: |
        participant_id,refund_yuan
        B,0.34
        C,0.33
        D,0.33

  - name: published_totals_below_a_generators_own_withhold_its_refund
    model: int_green_refunds
    given:
      - input: ref('int_green_refund_pools')
        rows: [{year: 2024, pool_yuan: 1, weight_mwh: 3, is_published: true}]
      - input: ref('int_green_refund_claims')
        rows: [{year: 2024, participant_id: A, weight: 2}, {year: 2024, participant_id: B, weight: 4}]
    expect:
      rows: [{participant_id: A, refund_yuan: 0.67}, {participant_id: B, refund_yuan: null}]
