-- Beijing 四(一): interval readings by day and time-of-use period, in exact kWh so that days sum to their month.
{% set amounts = ['kwh', 'sharp_kwh', 'peak_kwh', 'flat_kwh', 'valley_kwh', 'estimated_kwh'] %}

select
    meters.participant_id,
    meter_days.day,
    meter_days.month,
    {% for amount in amounts %}
        cast({{ strict_sum('meter_days.' ~ amount) }} as decimal(18, 6)) as {{ amount }},
    {% endfor %}
    cast(count(*) as integer) as meter_count
from {{ source('inputs', 'meter_days') }} as meter_days
inner join {{ source('inputs', 'meters') }} as meters on meter_days.meter_id = meters.meter_id
group by meters.participant_id, meter_days.day, meter_days.month
