unit_tests:
  - name: periods_that_would_each_round_down_still_sum_to_the_metered_energy
    model: int_period_energy
    given:
      - &periods {input: ref('int_periods'), rows: [{period: sharp}, {period: peak}, {period: flat}, {period: valley}]}
      - &no_calendar {input: ref('int_calendar_periods'), rows: []}
      - &user
        input: ref('int_participant_months')
        rows: [{participant_id: U, month: 2024-01-01, role: direct_user, metered_mwh: 0.001}]
      - input: ref('int_meter_periods')
        rows:
          - {participant_id: U, month: 2024-01-01, counts_as: peak, kwh: 0.4}
          - {participant_id: U, month: 2024-01-01, counts_as: flat, kwh: 0.4}
          - {participant_id: U, month: 2024-01-01, counts_as: valley, kwh: 0.4}
    expect:
      rows: [{period: sharp, mwh: 0}, {period: peak, mwh: 0}, {period: flat, mwh: 0.001}, {period: valley, mwh: 0}]

  - name: a_meter_is_scaled_to_its_own_monthly_reading_and_an_idle_one_needs_no_periods
    model: int_meter_periods
    given:
      - *periods
      - *no_calendar
      - *user
      - input: ref('int_meter_months')
        format: csv
        rows: |
          participant_id,month,kwh,is_read_monthly,has_usable_intervals,sharp_kwh,peak_kwh,flat_kwh,valley_kwh,deep_valley_kwh
          U,2024-01-01,2000,true,true,0,30,0,10,0
          U,2024-01-01,0,true,false,,,,,
    expect:
      rows: [{period: sharp, kwh: 0}, {period: peak, kwh: 1500}, {period: flat, kwh: 0}, {period: valley, kwh: 500}]
