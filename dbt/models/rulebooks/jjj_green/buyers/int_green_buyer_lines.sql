-- JJJ Art. 29, 32, 61, 69: the statement lines of users and of their agents.
-- What a retail user pays is in int_green_package_lines, and its retailer's income follows from that.
with users as (
    select * from {{ ref('int_green_users') }}
),

collected as (
    select
        agent_id,
        month,
        count(*) as user_count,
        {{ strict_sum('metered_mwh') }} as mwh,
        -{{ strict_sum('amount_yuan') }} as amount_yuan
    from users
    where bought_by = 'agent'
    group by agent_id, month
),

replaced as (
    select
        *,
        -(contract_yuan + heating_above_contract_yuan) as amount_yuan
    from {{ ref('int_green_buyer_settlements') }}
    where has_government_price
),

without_volume as (
    select contracts.*
    from {{ ref('int_contracts') }} as contracts
    inner join users on contracts.buyer_id = users.participant_id and contracts.month = users.month
    where users.bought_by = 'itself' and not users.buys_for_itself
)

select
    participant_id,
    month,
    'green_market_purchase' as line_type,
    contract_id as reference,
    mwh,
    price as price_yuan_per_mwh,
    amount_yuan,
    if(book = 'heating', 'JJJ Art. 69', 'JJJ Art. 61') as rule,
    case
        when coalesce(volume_formula = cast(mwh as string), volume_formula is null)
            then {{ say('{mwh} MWh × {price} = {amount_yuan}') }}
        else {{ say('{volume_formula} = {mwh} MWh × {price} = {amount_yuan}') }}
    end as formula,
    'buyer_pays_contract' as interpretations,
    source_file,
    source_line
from {{ ref('int_green_purchases') }}
where coalesce(mwh <> 0, true)
union all
select
    buyer_id as participant_id,
    month,
    'green_market_purchase' as line_type,
    contract_id as reference,
    mwh,
    price as price_yuan_per_mwh,
    0 as amount_yuan,
    'JJJ Art. 61' as rule,
    {{ say('{mwh} MWh × {price} = 0.00') }} as formula,
    'buyer_pays_contract' as interpretations,
    source_file,
    source_line
from without_volume
union all
select
    participant_id,
    month,
    'heating_above_contract' as line_type,
    '' as reference,
    above_mwh as mwh,
    price as price_yuan_per_mwh,
    above_yuan as amount_yuan,
    'JJJ Art. 69' as rule,
    {{ say('({used_mwh} − {listing_mwh}) = {above_mwh} MWh × {price} = {above_yuan}') }} as formula,
    'heating_contracts_stand' as interpretations,
    source_file,
    source_line
from {{ ref('int_heating_positions') }}
where coalesce(above_mwh <> 0, true)
union all
select
    participant_id,
    month,
    if(has_government_price, 'government_price_energy', 'agency_energy') as line_type,
    coalesce(agent_id, '') as reference,
    metered_mwh as mwh,
    price as price_yuan_per_mwh,
    amount_yuan,
    if(has_government_price, 'JJJ Art. 32', 'JJJ Art. 15, 29') as rule,
    {{ say('{metered_mwh} MWh × {price} = {amount_yuan}') }} as formula,
    if(has_government_price, 'government_price_replaces', 'agency_at_cost') as interpretations,
    source_file,
    source_line
from users
where bought_by <> 'retailer' and price is not null and coalesce(metered_mwh > 0, true)
union all
select
    agent_id as participant_id,
    month,
    'agency_recovery' as line_type,
    '' as reference,
    -mwh as mwh,
    null as price_yuan_per_mwh,
    amount_yuan,
    'JJJ Art. 15, 32' as rule,
    {{ say('−Σ (n = {user_count}, {mwh} MWh) = {amount_yuan}') }} as formula,
    'agency_at_cost' as interpretations,
    null as source_file,
    null as source_line
from collected
where coalesce(amount_yuan <> 0, true)
union all
select
    participant_id,
    month,
    'government_price_offset' as line_type,
    '' as reference,
    -(contract_mwh + heating_above_contract_mwh) as mwh,
    null as price_yuan_per_mwh,
    amount_yuan,
    'JJJ Art. 32' as rule,
    {{ say('−({contract_yuan} + {heating_above_contract_yuan}) = {amount_yuan}') }} as formula,
    'government_price_replaces' as interpretations,
    null as source_file,
    null as source_line
from replaced
where coalesce(amount_yuan <> 0, true)
