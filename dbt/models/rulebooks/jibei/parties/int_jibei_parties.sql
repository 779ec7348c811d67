-- Jibei 三(三), 五: how each participant is settled in a month: by period or on its total, and with which group of
-- the fund. A retailer follows its users.
with participants as (
    select
        participants.participant_id,
        months.month,
        participants.role,
        participants.market,
        participants.region,
        coalesce(participants.time_of_use, true) as has_time_of_use,
        coalesce(participants.voltage_kv < 1, false) as is_low_voltage
    from {{ ref('stg_participant_periods') }} as participants
    inner join {{ ref('int_jibei_months') }} as months on {{ in_force('participants', 'months.month') }}
),

customers as (
    select
        bound.retailer_id,
        bound.month,
        bool_or(participants.has_time_of_use) as has_time_of_use,
        bool_and(participants.is_low_voltage) as is_low_voltage
    from {{ ref('stg_retail_contracts') }} as bound
    inner join participants on bound.participant_id = participants.participant_id and bound.month = participants.month
    group by bound.retailer_id, bound.month
),

renewables as (
    select participant_id from {{ ref('stg_installed_capacity') }}
    union
    select participant_id from {{ ref('stg_mechanism_terms') }}
    union
    select seller_id from {{ ref('stg_contracts') }}
    where fuel in ('wind', 'solar') or (kind = 'green' and fuel is null)
)

select
    participants.participant_id,
    participants.month,
    participants.role,
    participants.region,
    participants.role in ('direct_user', 'retailer', 'retail_user')
    and coalesce(customers.has_time_of_use, participants.has_time_of_use) as is_by_period,
    coalesce(customers.is_low_voltage, participants.is_low_voltage) as is_low_voltage,
    case
        when participants.role <> 'generator' then 'users'
        when renewables.participant_id is null then 'coal'
        else 'renewables'
    end as fund_group
from participants
left join customers on participants.participant_id = customers.retailer_id and participants.month = customers.month
left join renewables on participants.participant_id = renewables.participant_id
where participants.market = 'jibei'
