-- Each wholesale user's projected month, split over its periods as its intervals have been so far.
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

daily as (
    select
        meters.participant_id,
        days.day,
        holders.counts_as as period,
        sum({{ of_period('owners.period', 'days', 'kwh') }}) as kwh
    from {{ ref('int_wholesale_meters') }} as meters
    inner join party_periods as owners on meters.owner_id = owners.participant_id and meters.month = owners.month
    inner join party_periods as holders
        on
            meters.participant_id = holders.participant_id and meters.month = holders.month
            and owners.at_voltage = holders.period
    inner join {{ ref('stg_meter_days') }} as days
        on
            meters.meter_id = days.meter_id and meters.month = days.month
            and days.day between meters.first_day and meters.last_day
    group by meters.participant_id, days.day, holders.counts_as
),

to_date as (
    select
        projected.*,
        daily.period,
        case
            when not projected.is_by_period then 1
            else sum(daily.kwh) over (
                partition by projected.participant_id, projected.month, daily.period order by projected.day
            )
        end as weight
    from projected
    inner join daily on projected.participant_id = daily.participant_id and projected.day = daily.day
),

allocated as (
    {{ allocate('to_date', 'projected_mwh', 'weight', 'participant_id, day', 'period', 3, 'share_mwh') }}
)

select
    participant_id,
    month,
    day,
    role,
    is_by_period,
    period,
    if(projected_mwh = 0, 0, share_mwh) as mwh
from allocated
