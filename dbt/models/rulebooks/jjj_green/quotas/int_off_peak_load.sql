-- JJJ Art. 37: a region's mean off-peak load over the last heating season ended when the quota is set (interpretation).
with terms as (
    select
        years.year,
        cast(off_peak_start_hour.value as integer) as off_peak_start_hour,
        cast(off_peak_end_hour.value as integer) as off_peak_end_hour,
        cast(season_start_month.value as integer) as season_start_month,
        cast(season_start_day.value as integer) as season_start_day,
        cast(season_end_month.value as integer) as season_end_month,
        cast(season_end_day.value as integer) as season_end_day
    from {{ ref('int_green_years') }} as years
    {{ join_parameter('off_peak_start_hour', "'jjj_green'", 'years.january') }}
    {{ join_parameter('off_peak_end_hour', "'jjj_green'", 'years.january') }}
    {{ join_parameter('season_start_month', "'jjj_green'", 'years.january') }}
    {{ join_parameter('season_start_day', "'jjj_green'", 'years.january') }}
    {{ join_parameter('season_end_month', "'jjj_green'", 'years.january') }}
    {{ join_parameter('season_end_day', "'jjj_green'", 'years.january') }}
),

season_months as (
    select
        *,
        make_date(year - case when season_start_month > season_end_month then 2 else 1 end, season_start_month, 1)
            as first_month,
        make_date(year - 1, season_end_month, 1) as last_month
    from terms
),

seasons as (
    select
        year,
        off_peak_start_hour,
        (off_peak_end_hour - off_peak_start_hour + 23) % 24 + 1 as hours_a_day,
        {{ nth_day('first_month', 'season_start_day') }} as first_day,
        {{ nth_day('last_month', 'season_end_day') }} as last_day,
        {{ day_number('last_month') }} + least(season_end_day, day(last_day(last_month)))
        - {{ day_number('first_month') }} - season_start_day + 1 as season_days
    from season_months
),

sampled as (
    select
        seasons.year,
        samples.region,
        sum(samples.load_mw) as summed_mw,
        count(*) as samples,
        max(seasons.season_days * seasons.hours_a_day) * count(distinct minute(samples.interval_start))
            as expected_samples
    from {{ ref('stg_regional_load') }} as samples
    inner join seasons on {{ yyyymmdd('samples.interval_start') }} between seasons.first_day and seasons.last_day
    where
        samples.load_mw >= 0
        and (hour(samples.interval_start) - seasons.off_peak_start_hour + 24) % 24 < seasons.hours_a_day
    group by seasons.year, samples.region
)

select
    year,
    region,
    {{ divide('summed_mw', 'samples', 3) }} as off_peak_load_mw,
    samples,
    expected_samples
from sampled
