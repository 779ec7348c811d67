-- The participant-months whose figures a blocker touches, directly or through a rule that links two parties.
with settled as (
    select * from {{ ref('int_participant_months') }}
),

retail as (
    select * from {{ source('inputs', 'retail_contracts') }}
),

blockers as (
    select distinct
        participant_id,
        month
    from {{ ref('int_findings') }}
    where severity = 'blocker'
),

direct as (
    select settled.*
    from settled
    inner join blockers on settled.participant_id = blockers.participant_id
    where coalesce(blockers.month, settled.month) = settled.month
),

-- A retailer's energy is its users'; the heating cut (JJJ Art. 69) rests on every heating user's.
with_agents as (
    select
        participant_id,
        month
    from direct
    union
    select
        retail.retailer_id,
        retail.month
    from retail
    inner join direct on retail.participant_id = direct.participant_id and retail.month = direct.month
    union
    select
        buyer_id,
        month
    from {{ ref('stg_contracts') }}
    where
        kind = 'heating_listing'
        and month in (
            select direct.month from direct
            where direct.market = 'jjj_green' and direct.user_class = 'heating'
        )
),

-- Who depends on whose energy: both sides of a green contract, a listing's seller, a transfer's giver.
links as (
    select
        buyer_id as from_id,
        seller_id as to_id,
        month
    from {{ ref('stg_contracts') }}
    where kind in ('green', 'heating_listing') or (kind = 'transfer' and seller_market = 'jjj_green')
    union
    select
        seller_id,
        buyer_id,
        month
    from {{ ref('stg_contracts') }}
    where kind = 'green'
),

with_counterparties as (
    select * from with_agents
    union
    select
        links.to_id,
        links.month
    from links
    inner join with_agents on links.from_id = with_agents.participant_id and links.month = with_agents.month
),

-- Beijing's retail users share their retailer's green volume and deviation cost (Beijing 六).
touched as (
    select * from with_counterparties
    union
    select
        retail.participant_id,
        retail.month
    from retail
    inner join with_counterparties
        on retail.retailer_id = with_counterparties.participant_id and retail.month = with_counterparties.month
    where retail.package not in ('fixed_price', 'fixed_spread')
)

select distinct
    settled.participant_id,
    settled.month,
    settled.market,
    settled.role
from settled
inner join touched on settled.participant_id = touched.participant_id and year(settled.month) = year(touched.month)
where
    settled.month = touched.month
    -- A green generator's shortfall rolls through the rest of its year (JJJ Art. 61).
    or (settled.market = 'jjj_green' and settled.role = 'generator' and settled.month > touched.month)
