-- Each participant's months, against one another and against its capacity. Reading the files has already warned of
-- those so far off that a file must have been misread, and they are left out.
with meter_months as (
    select meter_id, month, avg(kwh) as daily_kwh
    from meter_days
    anti join monthly_readings using (meter_id, month)
    where missing_minutes = 0
    group by all
    having count(*) >= 7
    union all
    select meter_id, month, sum(kwh) / day(last_day(month))
    from monthly_readings
    where kwh is not null
    group by meter_id, month
),

-- Heating stops in spring.
energy as (
    select
        participant_id,
        month,
        if(count(*) = 1, min(meter_id), null) as meter_id,
        sum(daily_kwh) as daily_kwh
    from meter_months
    join meters using (meter_id)
    join participants using (participant_id)
    where
        coalesce(meters.valid_from <= month, true)
        and coalesce(meters.valid_to >= last_day(month), true)
        and user_class is distinct from 'heating'
    group by participant_id, month
),

capacity as (
    select participant_id, month, sum(capacity_mw) as capacity_mw, bool_and(technology = 'solar') as is_solar
    from energy
    join installed_capacity using (participant_id)
    where commissioned_on <= last_day(month) and coalesce(retired_on > month, true)
    group by all
),

neighboured as (
    select
        *,
        lag(daily_kwh) over own as before_kwh,
        lag(daily_kwh, 2) over own as two_before_kwh,
        lead(daily_kwh) over own as after_kwh,
        lead(daily_kwh, 2) over own as two_after_kwh,
        round(daily_kwh / nullif(capacity_mw * 24000, 0), 3) as load_factor
    from energy
    left join capacity using (participant_id, month)
    window own as (partition by participant_id order by month)
),

warned as (
    select participant_id, month
    from input_findings
    where code in ('unusual_month', 'above_capacity', 'far_below_capacity')
)

select
    participant_id,
    meter_id,
    month,
    round(
        daily_kwh / nullif(
            case
                when before_kwh is not null then greatest(before_kwh, coalesce(after_kwh, two_before_kwh))
                when two_after_kwh is not null then greatest(after_kwh, two_after_kwh)
            end,
            0
        ),
        2
    ) as times_its_neighbours,
    round(daily_kwh / nullif(least(before_kwh, two_before_kwh), 0), 2) as share_of_earlier_months,
    if(is_solar, least(load_factor, 0.35), load_factor) as load_factor,
    if(is_solar, load_factor, null) as solar_load_factor
from neighboured
anti join warned using (participant_id, month)
