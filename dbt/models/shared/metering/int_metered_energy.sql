-- JJJ Art. 55, 56; Beijing 三(二): a participant's meters together, and a retailer's users together.
-- The energy is NULL where one of those meters has no reading, or one of those users no meter.
with own as (
    select
        participant_id,
        month,
        {{ to_mwh(strict_sum('kwh')) }} as mwh,
        {{ to_mwh(strict_sum('estimated_kwh')) }} as estimated_mwh
    from {{ ref('int_meter_months') }}
    group by participant_id, month
)

select * from own
union all
select
    bound.retailer_id as participant_id,
    bound.month,
    {{ r3(strict_sum('own.mwh')) }} as mwh,
    {{ r3(strict_sum('own.estimated_mwh')) }} as estimated_mwh
from {{ ref('stg_retail_contracts') }} as bound
inner join {{ ref('stg_participant_periods') }} as participants
    on bound.participant_id = participants.participant_id and {{ in_force('participants', 'bound.month') }}
left join own on bound.participant_id = own.participant_id and bound.month = own.month
where participants.role = 'retail_user'
group by bound.retailer_id, bound.month
