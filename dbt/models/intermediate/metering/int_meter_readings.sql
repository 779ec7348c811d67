-- JJJ Art. 55, 56: what each meter read in each calendar month. A monthly reading settles over intervals.
{% set periods = ['sharp', 'peak', 'flat', 'valley'] %}

with by_interval as (
    select
        meter_id,
        month,
        sum(kwh) as kwh,
        {% for period in periods %}
            {{ strict_sum(period ~ '_kwh') }} as {{ period }}_kwh,
        {% endfor %}
        sum(estimated_kwh) as estimated_kwh,
        sum(expected_minutes) as expected_minutes,
        sum(estimated_minutes) as estimated_minutes,
        sum(missing_minutes) as missing_minutes,
        max(max_kw) as max_kw
    from {{ source('inputs', 'meter_days') }}
    group by meter_id, month
),

by_month as (
    select
        meter_id,
        month,
        sum(kwh) as kwh,
        {% for period in periods %}
            sum(case when period = '{{ period }}' then kwh else 0 end) as {{ period }}_kwh,
        {% endfor %}
        count(period) = count(*) as has_periods,
        min(source_file) as source_file,
        min(source_line) as source_line
    from {{ source('inputs', 'monthly_readings') }}
    where kwh is not null
    group by meter_id, month
)

select
    coalesce(by_month.meter_id, by_interval.meter_id) as meter_id,
    coalesce(by_month.month, by_interval.month) as month,
    cast(coalesce(by_month.kwh, by_interval.kwh) as decimal(19, 6)) as kwh,
    cast(by_interval.kwh as decimal(19, 6)) as interval_kwh,
    by_month.kwh is not null as is_read_monthly,
    {% for period in periods %}
        cast(
            case when by_month.has_periods then by_month.{{ period }}_kwh else by_interval.{{ period }}_kwh end
            as decimal(19, 6)
        ) as {{ period }}_kwh,
    {% endfor %}
    cast(case when by_month.kwh is null then by_interval.estimated_kwh else 0 end as decimal(19, 6)) as estimated_kwh,
    cast(by_interval.expected_minutes as integer) as expected_minutes,
    cast(case when by_month.kwh is null then by_interval.estimated_minutes else 0 end as integer) as estimated_minutes,
    cast(case when by_month.kwh is null then by_interval.missing_minutes else 0 end as integer) as missing_minutes,
    by_interval.max_kw,
    by_month.source_file,
    by_month.source_line
from by_month
full outer join by_interval on by_month.meter_id = by_interval.meter_id and by_month.month = by_interval.month
