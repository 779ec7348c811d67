-- Beijing 五, Tianjin 一, 三: what keeps a wholesale figure from being final, and what was given but not applied.
with without_auction as (
    select
        participant_id,
        month,
        market
    from {{ ref('int_wholesale_positions') }}
    where
        auction_price is null and not is_on_agency
        and (deviation_mwh <> 0 or (average_price is null and (metered_mwh <> 0 or exempt_mwh <> 0)))
    union all
    select
        participant_id,
        month,
        market
    from {{ ref('int_unbanded_positions') }}
    where auction_price_yuan_per_mwh is null and deviation_mwh <> 0
),

exemptions as (
    select
        exemptions.*,
        settled.role,
        exemption_article.value as article,
        settled.role = 'retail_user' or (settled.role = 'direct_user' and exemptions.kind = 'approved') as is_applied,
        case when exemptions.kind = 'approved' then exemption_day.value else 31 end as last_day_number,
        case
            when exemptions.kind = 'approved' then {{ say('day {exemption_day.value:trim}') }}
            else 'the end of the month'
        end as deadline
    from {{ ref('stg_exemptions') }} as exemptions
    inner join {{ ref('int_participant_months') }} as settled
        on exemptions.participant_id = settled.participant_id and exemptions.month = settled.month
    {{ join_term('exemption_article', 'settled.market', 'settled.month') }}
    {{ join_parameter('exemption_day', 'settled.market', 'settled.month') }}
    where settled.wholesale_method = 'bands' or exemption_day.value is not null
),

agency_with_package as (
    select packages.*
    from {{ ref('int_participant_months') }} as agency
    inner join {{ ref('stg_retail_contracts') }} as packages
        on agency.participant_id = packages.participant_id and agency.month = packages.month
    where agency.is_on_agency
),

-- These markets trade at one price for all periods.
priced_by_period as (
    select legs.*
    from {{ ref('int_contract_legs') }} as legs
    inner join {{ ref('int_participant_months') }} as settled
        on legs.participant_id = settled.participant_id and legs.month = settled.month
    inner join {{ ref('stg_contracts') }} as contracts
        on legs.contract_id = contracts.contract_id and legs.month = contracts.month
    where
        legs.wholesale_method <> 'periods' and legs.mwh <> 0
        and (
            contracts.sharp_price <> contracts.price or contracts.peak_price <> contracts.price
            or contracts.valley_price <> contracts.price or contracts.deep_valley_price <> contracts.price
        )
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
        'withheld. Supply auction_results: the exchange publishes the clearing price on its trading platform, with '
        'the results of the monthly auction.'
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
    {{ finding('warning', 'period_prices_not_used', say(
        'Contract {contract_id} has prices by period, but market {market} settles all of it at price, {price}. '
        'Check that this is the weighted price.'
    ), file='source_file', line='source_line', participant_id='participant_id', month='month') }}
from priced_by_period
union all
select
    {{ finding('blocker', 'agency_energy_missing', say(
        'The deviation of {participant_id} in {month:month} is withheld ({article}). Supply the energy of all its '
        'agency users as the reading of a meter of its own.'
    ), participant_id='participant_id', month='month') }}
from {{ ref('int_unbanded_positions') }}
where role = 'grid_agent' and not has_meter
union all
select
    {{ finding('blocker', 'package_on_agency_purchase', say(
        '{participant_id} has a retail package in {month:month}, yet agency_purchases has the grid buying for it. '
        'Correct one of the two.'
    ), file='source_file', line='source_line', participant_id='participant_id', month='month') }}
from agency_with_package
union all
select
    {{ finding('warning', 'contract_on_agency_purchase', say(
        '{participant_id} is on agency purchase in {month:month}, yet holds {contract_mwh} MWh. It pays those '
        'contracts, and no deviation. Check agency_purchases.'
    ), participant_id='participant_id', month='month') }}
from {{ ref('int_wholesale_positions') }}
where is_on_agency and contract_mwh <> 0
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
        '({article}). It is honoured.'
    ), file='source_file', line='source_line', participant_id='participant_id', month='month') }}
from exemptions
where is_applied and (applied_on > last_day(month) or (applied_on >= month and day(applied_on) > last_day_number))
union all
select
    {{ finding('warning', 'exemption_not_applied', say(
        'The {kind} exemption of {participant_id} for {month:month} is left out: a {role} has none of that kind of '
        'its own ({article}).'
    ), file='source_file', line='source_line', participant_id='participant_id', month='month') }}
from exemptions
where not is_applied
