unit_tests:
  - name: periods_that_would_each_round_down_still_sum_to_the_metered_energy
    model: int_period_energy
    given:
      - input: ref('int_periods')
        rows: [{period: sharp}, {period: peak}, {period: flat}, {period: valley}]
      - input: ref('int_participant_months')
        rows: [{participant_id: U, month: 2024-01-01, role: direct_user, metered_mwh: 0.001}]
      - input: ref('int_meter_months')
        rows: [{participant_id: U, month: 2024-01-01, kwh: 1.2, sharp_kwh: 0, peak_kwh: 0.4, flat_kwh: 0.4, valley_kwh: 0.4}]
    expect:
      rows: [{period: sharp, mwh: 0}, {period: peak, mwh: 0}, {period: flat, mwh: 0.001}, {period: valley, mwh: 0}]

  - name: a_meter_is_scaled_to_its_own_monthly_reading_and_an_idle_one_needs_no_periods
    model: int_period_energy
    given:
      - input: ref('int_periods')
        rows: [{period: sharp}, {period: peak}, {period: flat}, {period: valley}]
      - input: ref('int_participant_months')
        rows: [{participant_id: U, month: 2024-01-01, role: direct_user, metered_mwh: 3}]
      - input: ref('int_meter_months')
        rows:
          - {participant_id: U, month: 2024-01-01, kwh: 2000, sharp_kwh: 0, peak_kwh: 10, flat_kwh: 0, valley_kwh: 0}
          - {participant_id: U, month: 2024-01-01, kwh: 1000, sharp_kwh: 0, peak_kwh: 0, flat_kwh: 0, valley_kwh: 1000}
          - {participant_id: U, month: 2024-01-01, kwh: 0}
    expect:
      rows: [{period: sharp, mwh: 0}, {period: peak, mwh: 2}, {period: flat, mwh: 0}, {period: valley, mwh: 1}]
