-- Beijing 四(一): interval readings by day and time-of-use period, in exact kWh so that days sum to their month.
select
    meters.participant_id,
    meter_days.day,
    meter_days.month,
    cast({{ strict_sum('meter_days.kwh') }} as decimal(18, 6)) as kwh,
    cast({{ strict_sum('meter_days.sharp_kwh') }} as decimal(18, 6)) as sharp_kwh,
    cast({{ strict_sum('meter_days.peak_kwh') }} as decimal(18, 6)) as peak_kwh,
    cast({{ strict_sum('meter_days.flat_kwh') }} as decimal(18, 6)) as flat_kwh,
    cast({{ strict_sum('meter_days.valley_kwh') }} as decimal(18, 6)) as valley_kwh,
    cast({{ strict_sum('meter_days.deep_valley_kwh') }} as decimal(18, 6)) as deep_valley_kwh,
    cast({{ strict_sum('meter_days.estimated_kwh') }} as decimal(18, 6)) as estimated_kwh,
    cast(count(*) as integer) as meter_count
from {{ ref('stg_meter_days') }} as meter_days
inner join {{ ref('stg_meters') }} as meters
    on meter_days.meter_id = meters.meter_id and {{ valid_during('meters', 'meter_days.day', 'meter_days.day') }}
group by meters.participant_id, meter_days.day, meter_days.month
