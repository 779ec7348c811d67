-- JJJ Art. 55, 56: what each meter read for its owner in each calendar month. A monthly reading settles over intervals,
-- except in a month in which the meter changes hands: only intervals can tell whose energy is whose.
with meters as (
    select * from {{ ref('stg_meters') }}
),

by_interval as (
    select
        days.meter_id,
        meters.participant_id,
        days.month,
        sum(days.kwh) as kwh,
        {{ strict_sum('days.sharp_kwh') }} as sharp_kwh,
        {{ strict_sum('days.peak_kwh') }} as peak_kwh,
        {{ strict_sum('days.flat_kwh') }} as flat_kwh,
        {{ strict_sum('days.valley_kwh') }} as valley_kwh,
        {{ strict_sum('days.deep_valley_kwh') }} as deep_valley_kwh,
        sum(days.estimated_kwh) as estimated_kwh,
        sum(days.expected_minutes) as expected_minutes,
        sum(days.estimated_minutes) as estimated_minutes,
        sum(days.missing_minutes) as missing_minutes,
        max(days.max_kw) as max_kw
    from {{ ref('stg_meter_days') }} as days
    inner join meters on days.meter_id = meters.meter_id and {{ valid_during('meters', 'days.day', 'days.day') }}
    group by days.meter_id, meters.participant_id, days.month
),

monthly as (
    select
        meter_id,
        month,
        sum(kwh) as kwh,
        sum(if(period = 'sharp', kwh, 0)) as sharp_kwh,
        sum(if(period = 'peak', kwh, 0)) as peak_kwh,
        sum(if(period = 'flat', kwh, 0)) as flat_kwh,
        sum(if(period = 'valley', kwh, 0)) as valley_kwh,
        sum(if(period = 'deep_valley', kwh, 0)) as deep_valley_kwh,
        count(period) = count(*) as has_periods,
        min(source_file) as source_file,
        min(source_line) as source_line
    from {{ ref('stg_monthly_readings') }}
    where kwh is not null
    group by meter_id, month
),

owners as (
    select distinct
        monthly.*,
        meters.participant_id
    from monthly
    inner join meters
        on
            monthly.meter_id = meters.meter_id
            and {{ valid_during('meters', 'monthly.month', 'last_day(monthly.month)') }}
),

by_month as (
    select
        *,
        count(*) over (partition by meter_id, month) = 1 as has_one_owner
    from owners
),

paired as (
    select
        coalesce(monthly.meter_id, intervals.meter_id) as meter_id,
        coalesce(monthly.participant_id, intervals.participant_id) as participant_id,
        coalesce(monthly.month, intervals.month) as month,
        coalesce(monthly.has_one_owner, false) as is_read_monthly,
        coalesce(not monthly.has_one_owner, false) as has_shared_monthly_reading,
        coalesce(monthly.has_one_owner and monthly.has_periods, false) as has_period_registers,
        if(monthly.has_one_owner, monthly.kwh, intervals.kwh) as kwh,
        if(monthly.has_one_owner and monthly.has_periods, monthly.sharp_kwh, intervals.sharp_kwh) as sharp_kwh,
        if(monthly.has_one_owner and monthly.has_periods, monthly.peak_kwh, intervals.peak_kwh) as peak_kwh,
        if(monthly.has_one_owner and monthly.has_periods, monthly.flat_kwh, intervals.flat_kwh) as flat_kwh,
        if(monthly.has_one_owner and monthly.has_periods, monthly.valley_kwh, intervals.valley_kwh) as valley_kwh,
        if(monthly.has_one_owner and monthly.has_periods, monthly.deep_valley_kwh, intervals.deep_valley_kwh)
            as deep_valley_kwh,
        intervals.kwh as interval_kwh,
        intervals.estimated_kwh,
        intervals.expected_minutes,
        intervals.estimated_minutes,
        intervals.missing_minutes,
        intervals.max_kw,
        monthly.source_file,
        monthly.source_line
    from by_month as monthly
    full outer join by_interval as intervals
        on
            monthly.meter_id = intervals.meter_id and monthly.participant_id = intervals.participant_id
            and monthly.month = intervals.month
)

select
    paired.meter_id,
    paired.participant_id,
    paired.month,
    cast(paired.kwh as decimal(19, 6)) as kwh,
    cast(paired.interval_kwh as decimal(19, 6)) as interval_kwh,
    paired.is_read_monthly,
    paired.has_shared_monthly_reading,
    paired.has_period_registers,
    -- Whether the intervals alone would raise no blocker.
    coalesce(
        paired.missing_minutes = 0
        and paired.estimated_minutes <= {{ times('paired.expected_minutes', 'settings.max_estimated_share') }}, false
    ) as has_usable_intervals,
    cast(paired.sharp_kwh as decimal(19, 6)) as sharp_kwh,
    cast(paired.peak_kwh as decimal(19, 6)) as peak_kwh,
    cast(paired.flat_kwh as decimal(19, 6)) as flat_kwh,
    cast(paired.valley_kwh as decimal(19, 6)) as valley_kwh,
    cast(paired.deep_valley_kwh as decimal(19, 6)) as deep_valley_kwh,
    cast(if(paired.is_read_monthly, 0, paired.estimated_kwh) as decimal(19, 6)) as estimated_kwh,
    cast(paired.expected_minutes as integer) as expected_minutes,
    cast(if(paired.is_read_monthly, 0, paired.estimated_minutes) as integer) as estimated_minutes,
    cast(if(paired.is_read_monthly, 0, paired.missing_minutes) as integer) as missing_minutes,
    paired.max_kw,
    paired.source_file,
    paired.source_line
from paired
cross join {{ ref('stg_run_settings') }} as settings
