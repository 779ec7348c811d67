-- Beijing 四(一): an end user's metered energy, split exactly over the periods; NULL where a meter cannot be split.
with users as (
    select * from {{ ref('int_participant_months') }}
    where role in ('direct_user', 'retail_user')
),

periods as (
    select * from {{ ref('int_periods') }}
),

meter_periods as (
    select
        meters.participant_id,
        meters.month,
        periods.period,
        meters.kwh as meter_kwh,
        meters.sharp_kwh + meters.peak_kwh + meters.flat_kwh + meters.valley_kwh as split_kwh,
        case periods.period
            when 'sharp' then meters.sharp_kwh
            when 'peak' then meters.peak_kwh
            when 'flat' then meters.flat_kwh
            when 'valley' then meters.valley_kwh
        end as period_kwh
    from {{ ref('int_meter_months') }} as meters
    cross join periods
    where meters.kwh <> 0
),

-- A monthly reading without periods settles over the meter's intervals, which then give only its shape.
scaled as (
    select
        participant_id,
        month,
        period,
        if(meter_kwh = split_kwh, period_kwh, {{ divide(times('period_kwh', 'meter_kwh'), 'split_kwh', 3) }}) as kwh
    from meter_periods
),

weights as (
    select
        users.participant_id,
        users.month,
        users.metered_mwh,
        periods.period,
        {{ strict_sum('scaled.kwh') }} as kwh
    from users
    cross join periods
    left join scaled
        on users.participant_id = scaled.participant_id and users.month = scaled.month and periods.period = scaled.period
    group by users.participant_id, users.month, users.metered_mwh, periods.period
),

allocated as (
    {{ allocate('weights', 'metered_mwh', 'kwh', per='participant_id, month', tie='period', scale=3, into='share_mwh') }}
)

select
    participant_id,
    month,
    period,
    if(metered_mwh = 0, 0, share_mwh) as mwh
from allocated
