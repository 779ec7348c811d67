-- JJJ Art. 28, 61, 69: whose figures rest on whose.
with settled as (
    select * from {{ ref('int_participant_months') }}
    where market = 'jjj_green'
),

contracts as (
    select * from {{ ref('int_contracts') }}
)

-- The heating cut rests on every heating user's energy.
select distinct
    'holder' as step,
    users.participant_id as from_id,
    users.month as from_month,
    contracts.buyer_id as to_id,
    contracts.month as to_month
from settled as users
inner join contracts on users.month = contracts.month and contracts.kind = 'heating_listing'
where users.user_class = 'heating'
union all
-- A listing's seller delivers what its buyer took; a transfer's giver is paid on what its taker delivered.
select
    'counterparty' as step,
    buyer_id as from_id,
    month as from_month,
    seller_id as to_id,
    month as to_month
from contracts
where kind = 'heating_listing' or (kind = 'transfer' and seller_market = 'jjj_green')
union all
-- A shortfall rolls through the rest of its year.
select
    'later' as step,
    earlier.participant_id as from_id,
    earlier.month as from_month,
    later.participant_id as to_id,
    later.month as to_month
from settled as earlier
inner join settled as later
    on
        earlier.participant_id = later.participant_id and earlier.month < later.month
        and year(earlier.month) = year(later.month)
where earlier.role = 'generator'
