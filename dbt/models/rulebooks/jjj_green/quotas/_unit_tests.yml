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
