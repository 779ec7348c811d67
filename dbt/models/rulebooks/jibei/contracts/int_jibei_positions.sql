-- Jibei 五2(3): a wholesale participant's contracts within the province in each period that it settles in, and their
-- own average. There is none where the volume is not above 0.
with held as (
    select * from {{ ref('int_jibei_contract_periods') }}
    where not is_export
),

own_periods as (
    select distinct
        parties.participant_id,
        parties.month,
        parties.is_by_period,
        party_periods.counts_as as period
    from {{ ref('int_jibei_parties') }} as parties
    inner join {{ ref('int_jibei_party_periods') }} as party_periods
        on parties.participant_id = party_periods.participant_id and parties.month = party_periods.month
    where parties.role <> 'retail_user'
),

totals as (
    select
        own_periods.participant_id,
        own_periods.month,
        own_periods.period,
        own_periods.is_by_period,
        coalesce(bool_or(held.lacks_periods), false) as lacks_periods,
        coalesce(sum(if(held.counts_as = own_periods.period, held.mwh, 0)), 0) as mwh,
        sum(if(held.counts_as = own_periods.period, held.value_yuan, 0)) as value_yuan
    from own_periods
    left join held on own_periods.participant_id = held.participant_id and own_periods.month = held.month
    group by own_periods.participant_id, own_periods.month, own_periods.period, own_periods.is_by_period
)

select
    participant_id,
    month,
    period,
    lacks_periods,
    cast(if(lacks_periods and is_by_period, null, mwh) as decimal(18, 3)) as contract_mwh,
    case when mwh > 0 and not lacks_periods then {{ divide('value_yuan', 'mwh', 3) }} end as average_price
from totals
