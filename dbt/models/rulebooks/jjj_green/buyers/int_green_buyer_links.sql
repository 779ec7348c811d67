-- JJJ Art. 15, 69: what the figures of a user or an agent rest on.
with users as (
    select * from {{ ref('int_green_users') }}
),

heating as (
    select * from {{ ref('int_heating_positions') }}
),

listers as (
    select distinct
        buyer_id,
        month
    from {{ ref('int_heating_cuts') }}
    where whole_market and listed_mwh > 0
),

on_market_price as (
    select
        participant_id,
        month
    from heating
    where not has_listings
    union all
    select
        users.participant_id,
        users.month
    from users
    inner join heating on users.agent_id = heating.participant_id and users.month = heating.month
    where users.book = 'heating' and users.bought_by = 'agent' and not heating.has_listings
),

links as (
    -- A user pays its agent's price.
    select
        'price' as step,
        agent_id as from_id,
        participant_id as to_id,
        month
    from users
    where bought_by = 'agent' and not has_government_price
    union
    -- The price of all listings rests on each of them.
    select
        'price' as step,
        listers.buyer_id as from_id,
        on_market_price.participant_id as to_id,
        listers.month
    from listers
    inner join on_market_price on listers.month = on_market_price.month
    union
    -- An agent collects on its users' energy, and would on that of a user that it has no price for.
    select
        'holder' as step,
        agents.participant_id as from_id,
        agents.agent_id as to_id,
        agents.month
    from {{ ref('int_green_agents') }} as agents
    inner join users on agents.participant_id = users.participant_id and agents.month = users.month
    where users.bought_by in ('agent', 'nobody') and agents.agent_id is not null
    union
    -- A user that nobody bought for may well belong to its retailer of another month.
    select
        'holder' as step,
        users.participant_id as from_id,
        bound.retailer_id as to_id,
        users.month
    from users
    inner join {{ ref('stg_retail_contracts') }} as bound on users.participant_id = bound.participant_id
    where
        users.bought_by = 'nobody'
        and bound.month between {{ plus_months('users.month', -1) }} and {{ plus_months('users.month', 1) }}
    union
    -- A listing is cut by every heating user's energy.
    select
        'holder' as step,
        users.participant_id as from_id,
        listers.buyer_id as to_id,
        users.month
    from users
    inner join listers on users.month = listers.month
    where users.book = 'heating'
)

select
    step,
    from_id,
    month as from_month,
    to_id,
    month as to_month
from links
