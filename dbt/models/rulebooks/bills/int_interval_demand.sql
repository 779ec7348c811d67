-- JJJ Art. 65: maximum demand from interval readings. Each meter's own maximum counts, whenever in the month it fell,
-- but only meters that were valid at the same time add up. NULL where a meter's intervals cannot tell.
with meters as (
    select
        participant_id,
        month,
        first_day,
        last_day,
        case
            when kwh = 0 then 0
            when has_usable_intervals or not is_read_monthly then max_kw
        end as max_kw
    from {{ ref('int_meter_months') }}
    where is_settled
),

-- The sum can rise only on a day on which a meter starts.
starts as (
    select distinct
        participant_id,
        month,
        first_day as day
    from meters
),

together as (
    select
        starts.participant_id,
        starts.month,
        {{ strict_sum('meters.max_kw') }} as max_kw
    from starts
    inner join meters
        on
            starts.participant_id = meters.participant_id and starts.month = meters.month
            and starts.day between meters.first_day and meters.last_day
    group by starts.participant_id, starts.month, starts.day
)

select
    participant_id,
    month,
    case when count(max_kw) = count(*) then max(max_kw) end as max_kw
from together
group by participant_id, month
