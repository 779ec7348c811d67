-- Tianjin 2027 green Art. 19 to 21, 25, 41 to 43: green value that is withheld, or rests on an assumption.
with contracts as (
    select
        *,
        if(is_buyer_settled, buyer_id, seller_id) as participant_id
    from {{ ref('int_tianjin_green_values') }}
),

sides as (
    select
        contracts.*,
        sides.side,
        if(sides.side = 'seller', contracts.seller_id, contracts.buyer_id) as party_id,
        if(sides.side = 'seller', contracts.seller_basis, contracts.buyer_basis) as basis,
        if(sides.side = 'seller', contracts.seller_short_mwh, contracts.buyer_short_mwh) as short_mwh,
        if(sides.side = 'seller', contracts.seller_compensation_price, contracts.buyer_compensation_price)
            as compensation_price
    from contracts
    cross join (values ('seller'), ('buyer')) as sides (side)
),

assumed as (
    select
        participant_id,
        party_id,
        min(month) as month,
        {{ listed('contract_id') }} as contract_ids
    from sides
    where basis = 'assumed'
    group by participant_id, party_id, year(month)
),

users as (
    select * from {{ ref('int_tianjin_retail_green') }}
)

select
    {{ finding('blocker', 'green_volume_missing', say(
        'The green value of contract {contract_id} in {month:month} is withheld: {party_id} is not metered here. '
        'Supply {side}_side_mwh in green_volumes, from the exchange’s statement (结算依据).'
    ), file='source_file', line='source_line', month='month') }}
from sides
where basis = 'unknown'
union all
select
    {{ finding('blocker', 'green_source_not_renewable', say(
        'Contract {contract_id} is green but its fuel is {fuel}, so its green value in {month:month} is withheld '
        '(Tianjin 2027 green Art. 5). Correct its kind or its fuel.'
    ), file='source_file', line='source_line', participant_id='participant_id', month='month') }}
from contracts
where seller_basis = 'not_renewable'
union all
select
    {{ finding('blocker', 'environmental_price_missing', say(
        'The environmental value of contract {contract_id} in {month:month} is withheld. Supply its '
        'environmental_price, even if it is 0.'
    ), file='source_file', line='source_line', month='month') }}
from contracts
where environmental_price is null and certificates > 0
union all
select
    {{ finding('warning', 'green_volume_assumed', say(
        '{party_id} is not metered here, so in {month:year} its side of {contract_ids} is taken as met in full. '
        'Supply green_volumes if it was not.'
    ), participant_id='participant_id', month='month') }}
from assumed
union all
select
    {{ finding('warning', 'compensation_not_agreed', say(
        '{party_id} fell {short_mwh} MWh short of contract {contract_id} in {month:month}, and pays nothing for it: '
        'the contract has no {side}_compensation_price.'
    ), file='source_file', line='source_line', participant_id='participant_id', month='month') }}
from sides
where short_mwh > 0 and compensation_price is null
union all
select
    {{ finding('blocker', 'green_volume_missing', say(
        'The green value of {participant_id} in {month:month} rests on the contracts of {retailer_id}, which are not '
        'in this workspace. Supply green_supplied_mwh in retail_contracts, from the exchange’s statement (结算依据).'
    ), file='source_file', line='source_line', month='month') }}
from users
where supplied_mwh is null and not is_retailer_here
union all
select
    {{ finding('blocker', 'environmental_price_missing', say(
        'The green value of {participant_id} in {month:month} is withheld. Supply environmental_price in '
        'retail_contracts, even if it is 0. It is in the 购售电套餐 on the exchange’s trading platform.'
    ), file='source_file', line='source_line', month='month') }}
from users
where environmental_price is null and certificates > 0
union all
select
    {{ finding('warning', 'compensation_not_agreed', say(
        'The {green_mwh} MWh of green volume in the package of {participant_id} were not met in {month:month}, and '
        'neither side pays for it: the package has no compensation_price.'
    ), file='source_file', line='source_line', participant_id='participant_id', month='month') }}
from users
where used_mwh < green_mwh and compensation_price is null
union all
select
    {{ finding('warning', 'stated_figure_not_used', say(
        'The contracts of {retailer_id} supply {supplied_mwh} MWh to {participant_id} in {month:month}. That is used, '
        'and not its green_supplied_mwh of {green_supplied_mwh}.'
    ), file='source_file', line='source_line', participant_id='participant_id', month='month') }}
from users
where least(green_supplied_mwh, green_mwh) <> supplied_mwh and green_supplied_mwh is not null
