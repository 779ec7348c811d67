-- JJJ Art. 55: every meter that should have a reading in a month, with NULL where it has none.
select
    meters.meter_id,
    meters.participant_id,
    months.month,
    months.is_settled,
    readings.kwh,
    readings.interval_kwh,
    readings.is_read_monthly,
    readings.sharp_kwh,
    readings.peak_kwh,
    readings.flat_kwh,
    readings.valley_kwh,
    readings.estimated_kwh,
    readings.expected_minutes,
    readings.estimated_minutes,
    readings.missing_minutes,
    readings.max_kw,
    coalesce(readings.source_file, meters.source_file) as source_file,
    coalesce(readings.source_line, meters.source_line) as source_line
from {{ ref('stg_meters') }} as meters
inner join {{ ref('stg_participant_periods') }} as participants
    on meters.participant_id = participants.participant_id
inner join {{ ref('int_market_months') }} as months
    on participants.market = months.market and {{ in_force('participants', 'months.month') }}
left join {{ ref('int_meter_readings') }} as readings
    on meters.meter_id = readings.meter_id and months.month = readings.month
where
    coalesce(meters.valid_from <= last_day(months.month), true)
    and coalesce(meters.valid_to >= months.month, true)
