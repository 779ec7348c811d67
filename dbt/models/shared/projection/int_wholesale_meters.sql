-- Beijing 三(二)2: the meters that count for each wholesale user in a month with interval data, settled or not.
-- A meter's span ends with its last measured day: the estimates that complete an ended month are no news.
with spans as (
    select
        meter_id,
        month,
        min(day) as first_day,
        max(case when expected_minutes > estimated_minutes + missing_minutes then day end) as last_day
    from {{ ref('stg_meter_days') }}
    group by meter_id, month
    having sum(expected_minutes - estimated_minutes - missing_minutes) > 0
)

select
    holders.participant_id,
    meter_months.month,
    meter_months.meter_id,
    spans.first_day,
    spans.last_day,
    day(least(coalesce(meters.valid_to, date '9999-12-31'), last_day(meter_months.month)))
    - day(greatest(coalesce(meters.valid_from, meter_months.month), meter_months.month)) + 1 as valid_days,
    meter_months.kwh,
    previous.kwh as previous_kwh
from {{ ref('int_meter_months') }} as meter_months
inner join {{ ref('stg_meters') }} as meters on meter_months.meter_id = meters.meter_id
left join {{ ref('stg_retail_contracts') }} as bound
    on meter_months.participant_id = bound.participant_id and meter_months.month = bound.month
inner join {{ ref('stg_participant_periods') }} as holders
    on
        coalesce(bound.retailer_id, meter_months.participant_id) = holders.participant_id
        and {{ in_force('holders', 'meter_months.month') }}
{{ join_term('wholesale_method', 'holders.market', 'meter_months.month') }}
left join spans on meter_months.meter_id = spans.meter_id and meter_months.month = spans.month
left join {{ ref('int_meter_readings') }} as previous
    on meter_months.meter_id = previous.meter_id and meter_months.month = {{ plus_months('previous.month', 1) }}
where
    wholesale_method.value is not null and holders.role in ('direct_user', 'retailer')
    and meter_months.month in (select with_intervals.month from spans as with_intervals)
