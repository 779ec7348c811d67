-- Meter-months that are far from the meter's other months, from the contracts, or from the capacity.
with meter_months as (
    select meter_id, month, sum(kwh) as kwh, count(*) as days, bool_or(max_kw is null) as is_coarse
    from meter_days
    anti join monthly_readings using (meter_id, month)
    group by meter_id, month
    union all
    select
        r.meter_id,
        r.month,
        r.kwh,
        sum(least(m.valid_to, last_day(r.month)) - greatest(m.valid_from, r.month) + 1),
        false
    from (select meter_id, month, sum(kwh) as kwh from monthly_readings group by all) as r
    join meters as m on r.meter_id = m.meter_id and least(m.valid_to, last_day(r.month)) >= greatest(m.valid_from, r.month)
    group by r.meter_id, r.month, r.kwh
),

-- A month that two owners share is nobody's usual month.
owned as (
    select r.*, min(m.participant_id) as participant_id
    from meter_months as r
    join meters as m on r.meter_id = m.meter_id and least(m.valid_to, last_day(r.month)) >= greatest(m.valid_from, r.month)
    group by all
    having count(distinct m.participant_id) = 1
),

files as (
    select meter_id, month, arg_max(file, (kwh, file)) as file from file_energy group by all
),

-- With two months, the later is held to the earlier.
history as (
    select
        *,
        kwh / days as daily_kwh,
        case
            when count(*) over own > 2 then quantile_disc(kwh / days, 0.5) over own
            else arg_min(kwh / days, month) over own
        end as usual_kwh,
        coalesce(lag(kwh / days) over in_turn, lead(kwh / days) over in_turn) as previous_kwh
    from owned
    left join files using (meter_id, month)
    window own as (partition by meter_id, participant_id), in_turn as (own order by month)
),

positions as (
    select buyer_id as participant_id, month, mwh from contracts
    union all
    select seller_id, month, -mwh from contracts
    union all
    select participant_id, month, contract_mwh from retail_contracts
),

contracted as (
    select participant_id, month, 1000 * abs(sum(mwh)) as contract_kwh from positions group by all
),

participant_months as (
    select
        participant_id,
        month,
        sum(kwh) as kwh,
        sum(kwh / days) * day(last_day(month)) as full_month_kwh,
        max(days) as days,
        bool_or(is_coarse) as is_coarse,
        case when count(*) = 1 then min(meter_id) end as meter_id,
        arg_max(file, (kwh, meter_id)) as file
    from history
    group by participant_id, month
),

compared as (
    select
        p.*,
        contracted.contract_kwh,
        (
            select sum(c.capacity_mw) from installed_capacity as c
            where
                c.participant_id = p.participant_id
                and c.commissioned_on <= last_day(p.month)
                and coalesce(c.retired_on > p.month, true)
        ) as capacity_mw,
        (
            select arg_max(t.capacity_kva, t.valid_from) from supply_terms as t
            where t.participant_id = p.participant_id and t.valid_from <= p.month
        ) as capacity_kva
    from participant_months as p
    left join contracted using (participant_id, month)
),

outliers as (
    select
        'unusual_month' as code, file, participant_id, meter_id, month,
        format(
            'Meter {} has {:,.1f} kWh a day in this month, against its usual {:,.1f}.', meter_id, daily_kwh, usual_kwh
        ) as cause
    from history, limits
    -- Seasons come by degrees, and a misread file all at once.
    where
        usual_kwh > 0
        and (daily_kwh > factor * usual_kwh or factor * daily_kwh < usual_kwh)
        and (daily_kwh > factor * previous_kwh or factor * daily_kwh < previous_kwh)
    union all
    -- Contracts need not cover all the energy, least of all a generator's, so they are held to twice the factor.
    select
        'far_from_contracts', file, participant_id, meter_id, month,
        format(
            '{} has {:,.0f} kWh metered in {} day(s), against {:,.0f} kWh contracted for the month.',
            participant_id, kwh::double, days::integer, contract_kwh::double
        )
    from compared, limits
    where
        contract_kwh > 0
        and (2 * factor * full_month_kwh < contract_kwh or (kwh > 2 * factor * contract_kwh and capacity_mw is null))
    union all
    -- Intervals and monthly readings that are above the capacity have warnings of their own.
    select
        case when kwh > capacity_mw * 24000 * days then 'above_capacity' else 'far_below_capacity' end,
        file, participant_id, meter_id, month,
        format(
            '{} generated {:,.0f} kWh in {} day(s), which is {:,.2f}% of what its {:g} MW can.',
            participant_id, kwh::double, days::integer, kwh / (capacity_mw * 240 * days), capacity_mw::double
        )
    from compared, limits
    where
        capacity_mw > 0
        and ((days >= 7 and kwh < lowest_load_factor * capacity_mw * 24000 * days) or (is_coarse and kwh > capacity_mw * 24000 * days))
    union all
    select
        'above_capacity', file, participant_id, meter_id, month,
        format(
            '{} used {:,.0f} kWh in {} day(s), over twice what its {:g} kVA can supply.',
            participant_id, kwh::double, days::integer, capacity_kva::double
        )
    from compared
    where capacity_kva > 0 and kwh > 2 * capacity_kva * 24 * days
)

select
    'warning' as severity,
    code,
    cause || ' Check the unit and the multiplier, and that no register is read as energy.' as message,
    file,
    participant_id,
    meter_id,
    month
from outliers
