-- JJJ Art. 55: every meter that should have a reading for its owner in a month, with NULL where it has none.
with owned as (
    select
        meters.meter_id,
        meters.participant_id,
        months.month,
        months.is_settled,
        min(greatest(coalesce(meters.valid_from, months.month), months.month)) as first_day,
        max(least(coalesce(meters.valid_to, last_day(months.month)), last_day(months.month))) as last_day,
        min(meters.source_file) as source_file,
        min(meters.source_line) as source_line
    from {{ ref('stg_meters') }} as meters
    inner join {{ ref('stg_participant_periods') }} as participants
        on meters.participant_id = participants.participant_id
    inner join {{ ref('int_market_months') }} as months
        on participants.market = months.market and {{ in_force('participants', 'months.month') }}
    where {{ valid_during('meters', 'months.month', 'last_day(months.month)') }}
    group by meters.meter_id, meters.participant_id, months.month, months.is_settled
)

select
    owned.meter_id,
    owned.participant_id,
    owned.month,
    owned.is_settled,
    owned.first_day,
    owned.last_day,
    readings.kwh,
    readings.interval_kwh,
    readings.is_read_monthly,
    coalesce(readings.has_shared_monthly_reading, false) as has_shared_monthly_reading,
    coalesce(readings.has_period_registers, false) as has_period_registers,
    coalesce(readings.has_usable_intervals, false) as has_usable_intervals,
    readings.sharp_kwh,
    readings.peak_kwh,
    readings.flat_kwh,
    readings.valley_kwh,
    readings.deep_valley_kwh,
    readings.estimated_kwh,
    readings.expected_minutes,
    readings.estimated_minutes,
    readings.missing_minutes,
    readings.max_kw,
    coalesce(readings.source_file, owned.source_file) as source_file,
    coalesce(readings.source_line, owned.source_line) as source_line
from owned
left join {{ ref('int_meter_readings') }} as readings
    on
        owned.meter_id = readings.meter_id and owned.participant_id = readings.participant_id
        and owned.month = readings.month
