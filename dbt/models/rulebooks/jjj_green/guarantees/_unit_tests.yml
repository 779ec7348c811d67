unit_tests:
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
    model: int_guarantee_plans
    given:
      - input: ref('int_guaranteed_hours')
        rows: [{month: 2024-05-01, technology: wind, hours: 100}]
      - input: ref('stg_participant_periods')
        rows: [{participant_id: G, role: generator, market: jjj_green, valid_from: 2000-01-01, superseded_on: 9999-12-01}]
      - input: ref('stg_generator_guarantees')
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
      rows: [{capacity_mw: 1001, hours: 100, basis: grid}]
