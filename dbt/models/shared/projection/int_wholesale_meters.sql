-- Beijing 三(二)2: the meters that count for each wholesale user in a month with interval data, settled or not.
-- A meter's span ends with its last measured day: the estimates that complete an ended month are no news.
with meter_months as (
    select * from {{ ref('int_meter_months') }}
),

spans as (
    select
        meter_months.meter_id,
        meter_months.participant_id,
        meter_months.month,
        min(days.day) as first_day,
        max(case when days.expected_minutes > days.estimated_minutes + days.missing_minutes then days.day end)
            as last_day
    from meter_months
    inner join {{ ref('stg_meter_days') }} as days
        on
            meter_months.meter_id = days.meter_id and meter_months.month = days.month
            and days.day between meter_months.first_day and meter_months.last_day
    group by meter_months.meter_id, meter_months.participant_id, meter_months.month
    having sum(days.expected_minutes - days.estimated_minutes - days.missing_minutes) > 0
)

select
    holders.participant_id,
    meter_months.participant_id as owner_id,
    meter_months.month,
    meter_months.meter_id,
    spans.first_day,
    spans.last_day,
    day(meter_months.last_day) - day(meter_months.first_day) + 1 as valid_days,
    meter_months.kwh,
    previous.kwh as previous_kwh
from meter_months
left join {{ ref('stg_retail_contracts') }} as bound
    on meter_months.participant_id = bound.participant_id and meter_months.month = bound.month
inner join {{ ref('stg_participant_periods') }} as holders
    on
        coalesce(bound.retailer_id, meter_months.participant_id) = holders.participant_id
        and {{ in_force('holders', 'meter_months.month') }}
{{ join_term('wholesale_method', 'holders.market', 'meter_months.month') }}
left join spans
    on
        meter_months.meter_id = spans.meter_id and meter_months.participant_id = spans.participant_id
        and meter_months.month = spans.month
left join {{ ref('int_meter_readings') }} as previous
    on
        meter_months.meter_id = previous.meter_id and meter_months.participant_id = previous.participant_id
        and meter_months.month = {{ plus_months('previous.month', 1) }}
where
    wholesale_method.value is not null and holders.role in ('direct_user', 'retailer')
    and not exists (
        select 1 from {{ ref('stg_agency_purchases') }} as agency
        where
            holders.participant_id = agency.participant_id
            and {{ valid_during('agency', 'meter_months.month', 'meter_months.month') }}
    )
    and meter_months.month in (select with_intervals.month from spans as with_intervals)
