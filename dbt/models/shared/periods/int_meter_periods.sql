-- Beijing 四(一), Jibei 三(四): each end user's meters by period; NULL where a meter cannot be split.
with meters as (
    select
        meters.*,
        users.region,
        meters.sharp_kwh + meters.peak_kwh + meters.flat_kwh + meters.valley_kwh + meters.deep_valley_kwh as split_kwh,
        not meters.is_read_monthly or meters.has_period_registers or meters.has_usable_intervals as can_be_split
    from {{ ref('int_meter_months') }} as meters
    inner join {{ ref('int_participant_months') }} as users
        on meters.participant_id = users.participant_id and meters.month = users.month
    where users.role in ('direct_user', 'retail_user') and meters.kwh <> 0
),

by_period as (
    select
        meters.*,
        periods.period,
        coalesce(calendar.counts_as, periods.period) as counts_as,
        {{ of_period('periods.period', 'meters', 'kwh') }} as period_kwh
    from meters
    cross join {{ ref('int_periods') }} as periods
    {{ join_calendar('meters.region', 'meters.month', 'periods.period') }}
)

select
    meter_id,
    participant_id,
    month,
    region,
    period,
    counts_as,
    case
        when not can_be_split then null
        when kwh = split_kwh then period_kwh
        -- A monthly reading without periods settles over the meter's intervals, which then give only its shape.
        else {{ divide(times('period_kwh', 'kwh'), 'split_kwh', 3) }}
    end as kwh,
    source_file,
    source_line
from by_period
