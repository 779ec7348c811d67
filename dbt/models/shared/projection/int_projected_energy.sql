-- A wholesale user's energy up to each day, and its month at that pace. No article prescribes the projection.
-- A cohort is the meters whose data span the same days. Each is projected apart, so that a meter that lags or starts
-- late keeps its own pace.
with meters as (
    select
        *,
        case when first_day is null then coalesce(kwh, previous_kwh) else 0 end as without_intervals_kwh,
        count(*) over (partition by participant_id, month, first_day, last_day, valid_days) as cohort_size
    from {{ ref('int_wholesale_meters') }}
),

cohort_days as (
    select
        meters.participant_id,
        meters.month,
        meters.first_day,
        meters.last_day,
        meters.valid_days,
        meter_days.day,
        max(meters.cohort_size) * meters.valid_days * 1440 as month_minutes,
        count(*) as reporting_meter_count,
        sum(meter_days.kwh) as kwh,
        sum(meter_days.expected_minutes - meter_days.missing_minutes) as minutes
    from {{ ref('stg_meter_days') }} as meter_days
    inner join meters on meter_days.meter_id = meters.meter_id and meter_days.month = meters.month
    where meter_days.day between meters.first_day and meters.last_day
    group by meters.participant_id, meters.month, meters.first_day, meters.last_day, meters.valid_days, meter_days.day
),

cumulative as (
    select
        *,
        sum(kwh) over cohort_so_far as kwh_to_date,
        sum(minutes) over cohort_so_far as minutes_to_date
    from cohort_days
    window cohort_so_far as (
        partition by participant_id, month, first_day, last_day, valid_days order by day rows unbounded preceding
    )
),

with_pace as (
    select
        *,
        {{ divide('month_minutes', 'minutes_to_date', 6) }} as month_over_elapsed
    from cumulative
),

projected as (
    select
        *,
        coalesce({{ r6(times('kwh_to_date', 'month_over_elapsed')) }}, 0) as projected_kwh
    from with_pace
),

-- Summing each day's change carries a cohort's last projection over the days on which it is silent.
changes as (
    select
        *,
        projected_kwh - coalesce(lag(projected_kwh) over cohort, 0) as change_kwh
    from projected
    window cohort as (partition by participant_id, month, first_day, last_day, valid_days order by day)
),

days as (
    select
        participant_id,
        month,
        day,
        sum(reporting_meter_count) as reporting_meter_count,
        sum(sum(kwh)) over (partition by participant_id, month order by day) as kwh_to_date,
        sum(sum(change_kwh)) over (partition by participant_id, month order by day) as projected_kwh
    from changes
    group by participant_id, month, day
),

-- A meter without intervals counts with its monthly reading or, until that is in, with the month before.
meter_totals as (
    select
        participant_id,
        month,
        count(*) as meter_count,
        {{ strict_sum('without_intervals_kwh') }} as kwh,
        case
            when count(coalesce(kwh, previous_kwh)) < count(*) then 'incomplete'
            when count(kwh) < count(*) then 'with_last_month'
            when count(first_day) < count(*) then 'with_monthly'
            else 'intervals'
        end as energy_basis
    from meters
    group by participant_id, month
)

select
    days.participant_id,
    days.month,
    days.day,
    cast(meter_totals.meter_count as integer) as meter_count,
    cast(days.reporting_meter_count as integer) as reporting_meter_count,
    meter_totals.energy_basis,
    {{ to_mwh('days.kwh_to_date') }} as energy_to_date_mwh,
    {{ to_mwh('days.projected_kwh + meter_totals.kwh') }} as projected_mwh
from days
inner join meter_totals on days.participant_id = meter_totals.participant_id and days.month = meter_totals.month
