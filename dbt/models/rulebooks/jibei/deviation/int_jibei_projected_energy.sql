-- Each wholesale user's projected month by period. A meter without intervals keeps the periods of the reading that
-- stands for it, and the rest is split as the intervals have been so far.
-- No article prescribes the projection.
with projected as (
    select
        projected.*,
        parties.role,
        parties.is_by_period
    from {{ ref('int_projected_energy') }} as projected
    inner join {{ ref('int_jibei_parties') }} as parties
        on projected.participant_id = parties.participant_id and projected.month = parties.month
),

party_periods as (
    select * from {{ ref('int_jibei_party_periods') }}
),

meter_periods as (
    select
        meters.*,
        owners.period as metered_period,
        holders.counts_as as period
    from {{ ref('int_wholesale_meters') }} as meters
    inner join party_periods as owners on meters.owner_id = owners.participant_id and meters.month = owners.month
    inner join party_periods as holders
        on
            meters.participant_id = holders.participant_id and meters.month = holders.month
            and owners.at_voltage = holders.period
),

read_monthly as (
    select
        meters.participant_id,
        meters.month,
        meters.period,
        sum({{ of_period('meters.metered_period', 'readings', 'kwh') }}) as kwh
    from meter_periods as meters
    inner join {{ ref('int_meter_readings') }} as readings
        on
            meters.meter_id = readings.meter_id and meters.owner_id = readings.participant_id
            and readings.month = if(meters.kwh is null, {{ plus_months('meters.month', -1) }}, meters.month)
    where meters.first_day is null
    group by meters.participant_id, meters.month, meters.period
),

daily as (
    select
        meters.participant_id,
        days.day,
        meters.period,
        sum({{ of_period('meters.metered_period', 'days', 'kwh') }}) as kwh
    from meter_periods as meters
    inner join {{ ref('stg_meter_days') }} as days
        on
            meters.meter_id = days.meter_id and meters.month = days.month
            and days.day between meters.first_day and meters.last_day
    group by meters.participant_id, days.day, meters.period
),

to_date as (
    select
        projected.*,
        daily.period,
        {{ to_mwh('coalesce(read_monthly.kwh, 0)') }} as read_mwh,
        case
            when not projected.is_by_period then 1
            else sum(daily.kwh) over (
                partition by projected.participant_id, projected.month, daily.period order by projected.day
            )
        end as weight
    from projected
    inner join daily on projected.participant_id = daily.participant_id and projected.day = daily.day
    left join read_monthly
        on
            projected.participant_id = read_monthly.participant_id and projected.month = read_monthly.month
            and daily.period = read_monthly.period
),

remaining as (
    select
        *,
        projected_mwh - sum(read_mwh) over (partition by participant_id, day) as rest_mwh
    from to_date
),

allocated as (
    {{ allocate('remaining', 'rest_mwh', 'weight', 'participant_id, day', 'period', 3, 'share_mwh') }}
)

select
    participant_id,
    month,
    day,
    role,
    is_by_period,
    period,
    {{ r3('read_mwh + if(rest_mwh = 0, 0, share_mwh)') }} as mwh
from allocated
