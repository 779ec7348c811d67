-- Beijing 五, Tianjin 一, 三: what keeps a wholesale figure from being final, and what was given but not applied.

with without_auction as (
    select
        participant_id,
        month,
        market
    from {{ ref('int_wholesale_positions') }}
    where auction_price is null and (deviation_mwh <> 0 or (average_price is null and metered_mwh <> 0))
    union all
    select
        participant_id,
        month,
        market
    from {{ ref('int_auction_generators') }}
    where auction_price_yuan_per_mwh is null and deviation_mwh <> 0
),

exemptions as (
    select
        exemptions.*,
        settled.role,
        settled.role = 'retail_user' or (settled.role = 'direct_user' and exemptions.kind = 'approved') as is_applied,
        case when exemptions.kind = 'approved' then exemption_day.value else 31 end as last_day_number,
        case
            when exemptions.kind = 'approved' then {{ say('day {exemption_day.value:trim}') }}
            else 'the end of the month'
        end as deadline
    from {{ ref('stg_exemptions') }} as exemptions
    inner join {{ ref('int_participant_months') }} as settled
        on exemptions.participant_id = settled.participant_id and exemptions.month = settled.month
    {{ join_parameter('exemption_day', 'settled.market', 'settled.month') }}
    where settled.wholesale_method = 'bands'
),

unsettled_legs as (
    select legs.*
    from {{ ref('int_contract_legs') }} as legs
    inner join {{ ref('int_participant_months') }} as settled
        on legs.participant_id = settled.participant_id and legs.month = settled.month
    where not legs.is_settleable and legs.mwh <> 0
)

select
    {{ finding('blocker', 'auction_price_missing', say(
        'Market {market} has no auction volume in {month:month}, so what {participant_id} settles at that price is '
        'withheld. Supply auction_results.'
    ), participant_id='participant_id', month='month') }}
from without_auction
union all
select
    {{ finding('blocker', 'contract_not_settled', say(
        '{participant_id} is a {role} and cannot hold contract {contract_id} on that side, so it is left off its '
        'statement. Correct the contract.'
    ), file='source_file', line='source_line', participant_id='participant_id', month='month') }}
from unsettled_legs
union all
select
    {{ finding('warning', 'negative_contract_volume', say(
        '{participant_id} gave away more than it bought in {month:month}: its contracts sum to {contract_mwh} MWh. '
        'All its deviation is in the last band.'
    ), participant_id='participant_id', month='month') }}
from {{ ref('int_wholesale_positions') }}
where contract_mwh < 0
union all
select
    {{ finding('warning', 'retailer_without_users', say(
        '{participant_id} holds {contract_mwh} MWh in {month:month} but has no metered user in retail_contracts, '
        'so all of it is under-use.'
    ), participant_id='participant_id', month='month') }}
from {{ ref('int_wholesale_positions') }}
where role = 'retailer' and not has_meter and contract_mwh > 0
union all
select
    {{ finding('warning', 'exemption_applied_late', say(
        'The {kind} exemption of {participant_id} for {month:month} was applied for on {applied_on}, after {deadline} '
        '(Tianjin 三). It is honoured.'
    ), file='source_file', line='source_line', participant_id='participant_id', month='month') }}
from exemptions
where is_applied and (applied_on > last_day(month) or (applied_on >= month and day(applied_on) > last_day_number))
union all
select
    {{ finding('warning', 'exemption_not_applied', say(
        'The {kind} exemption of {participant_id} for {month:month} is left out: a {role} has none of that kind of '
        'its own (Tianjin 三).'
    ), file='source_file', line='source_line', participant_id='participant_id', month='month') }}
from exemptions
where not is_applied
