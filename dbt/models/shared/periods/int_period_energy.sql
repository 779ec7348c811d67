-- Beijing 四(一), Jibei 三(四): an end user's metered energy, split exactly over the periods; NULL where a meter cannot
-- be split. Deep valley has a row only where the user's calendar or one of its meters has it.
with users as (
    select * from {{ ref('int_participant_months') }}
    where role in ('direct_user', 'retail_user')
),

metered as (
    select
        participant_id,
        month,
        counts_as as period,
        {{ strict_sum('kwh') }} as kwh
    from {{ ref('int_meter_periods') }}
    group by participant_id, month, counts_as
),

weights as (
    select
        users.participant_id,
        users.month,
        users.metered_mwh,
        periods.period,
        if(metered.period is null, 0, metered.kwh) as kwh
    from users
    cross join {{ ref('int_periods') }} as periods
    {{ join_calendar('users.region', 'users.month', 'periods.period') }}
    left join metered
        on
            users.participant_id = metered.participant_id and users.month = metered.month
            and periods.period = metered.period
    where periods.period <> 'deep_valley' or calendar.counts_as = periods.period or metered.kwh <> 0
),

allocated as (
    {{ allocate('weights', 'metered_mwh', 'kwh', 'participant_id, month', 'period', 3, 'share_mwh') }}
)

select
    participant_id,
    month,
    period,
    if(metered_mwh = 0, 0, share_mwh) as mwh
from allocated
