-- JJJ Art. 55, 56: what each meter read in each calendar month. A monthly reading settles over intervals.
with by_interval as (
    select
        meter_id,
        month,
        sum(kwh) as kwh,
        {{ strict_sum('sharp_kwh') }} as sharp_kwh,
        {{ strict_sum('peak_kwh') }} as peak_kwh,
        {{ strict_sum('flat_kwh') }} as flat_kwh,
        {{ strict_sum('valley_kwh') }} as valley_kwh,
        sum(estimated_kwh) as estimated_kwh,
        sum(expected_minutes) as expected_minutes,
        sum(estimated_minutes) as estimated_minutes,
        sum(missing_minutes) as missing_minutes,
        max(max_kw) as max_kw
    from {{ ref('stg_meter_days') }}
    group by meter_id, month
),

by_month as (
    select
        meter_id,
        month,
        sum(kwh) as kwh,
        sum(case when period = 'sharp' then kwh else 0 end) as sharp_kwh,
        sum(case when period = 'peak' then kwh else 0 end) as peak_kwh,
        sum(case when period = 'flat' then kwh else 0 end) as flat_kwh,
        sum(case when period = 'valley' then kwh else 0 end) as valley_kwh,
        count(period) = count(*) as has_periods,
        min(source_file) as source_file,
        min(source_line) as source_line
    from {{ ref('stg_monthly_readings') }}
    where kwh is not null
    group by meter_id, month
)

select
    coalesce(by_month.meter_id, by_interval.meter_id) as meter_id,
    coalesce(by_month.month, by_interval.month) as month,
    cast(coalesce(by_month.kwh, by_interval.kwh) as decimal(19, 6)) as kwh,
    cast(by_interval.kwh as decimal(19, 6)) as interval_kwh,
    by_month.kwh is not null as is_read_monthly,
    cast(if(by_month.has_periods, by_month.sharp_kwh, by_interval.sharp_kwh) as decimal(19, 6)) as sharp_kwh,
    cast(if(by_month.has_periods, by_month.peak_kwh, by_interval.peak_kwh) as decimal(19, 6)) as peak_kwh,
    cast(if(by_month.has_periods, by_month.flat_kwh, by_interval.flat_kwh) as decimal(19, 6)) as flat_kwh,
    cast(if(by_month.has_periods, by_month.valley_kwh, by_interval.valley_kwh) as decimal(19, 6)) as valley_kwh,
    cast(case when by_month.kwh is null then by_interval.estimated_kwh else 0 end as decimal(19, 6)) as estimated_kwh,
    cast(by_interval.expected_minutes as integer) as expected_minutes,
    cast(case when by_month.kwh is null then by_interval.estimated_minutes else 0 end as integer) as estimated_minutes,
    cast(case when by_month.kwh is null then by_interval.missing_minutes else 0 end as integer) as missing_minutes,
    by_interval.max_kw,
    by_month.source_file,
    by_month.source_line
from by_month
full outer join by_interval on by_month.meter_id = by_interval.meter_id and by_month.month = by_interval.month
