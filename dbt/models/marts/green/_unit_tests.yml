unit_tests:
  - name: the_last_thousandth_of_an_hour_goes_to_the_earlier_month
    model: guaranteed_hours
    given:
      - input: source('inputs', 'green_years')
        rows: [{year: 2024, wind_hours: 12.001}]
      - input: source('inputs', 'grid_generation')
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
    model: guaranteed_energy
    given:
      - input: ref('guaranteed_hours')
        rows: [{month: 2024-05-01, technology: wind, hours: 100, grid_generation_mwh: 3, grid_on_grid_mwh: 2}]
      - input: source('inputs', 'participants')
        rows: [{participant_id: G, role: generator, market: jjj_green}]
      - input: source('inputs', 'plan_revisions')
        rows: []
      - input: source('inputs', 'installed_capacity')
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
    model: regional_quotas
    given:
      - input: ref('int_quota_scales')
        rows: [{year: 2024, shared_mwh: 0.003}]
      - input: ref('int_off_peak_load')
        rows: [{year: 2024, region: tianjin, off_peak_load_mw: 5}, {year: 2024, region: beijing, off_peak_load_mw: 5}]
      - input: ref('stg_contracts')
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
    model: green_refunds
    given:
      - input: ref('green_refund_pools')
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
    model: green_refunds
    given:
      - input: ref('green_refund_pools')
        rows: [{year: 2024, pool_yuan: 1, weight_mwh: 3, is_published: true}]
      - input: ref('int_green_refund_claims')
        rows: [{year: 2024, participant_id: A, weight: 2}, {year: 2024, participant_id: B, weight: 4}]
    expect:
      rows: [{participant_id: A, refund_yuan: 0.67}, {participant_id: B, refund_yuan: null}]
