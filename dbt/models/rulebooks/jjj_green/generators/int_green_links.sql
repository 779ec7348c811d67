-- JJJ Art. 28, 61, 69: what a generator's figures rest on.
with settled as (
    select * from {{ ref('int_participant_months') }}
    where market = 'jjj_green'
),

months as (
    select month from {{ ref('int_market_months') }}
    where market = 'jjj_green' and is_settled
),

transfers as (
    select
        transfers.seller_id as giver_id,
        transfers.buyer_id as taker_id,
        transfers.month as origin_month,
        case when sum(deliveries.mwh) = transfers.mwh then max(deliveries.month) end as completed_month
    from {{ ref('int_contracts') }} as transfers
    left join {{ ref('int_transfer_deliveries') }} as deliveries
        on transfers.contract_id = deliveries.contract_id and transfers.month = deliveries.origin_month
    where
        transfers.kind = 'transfer' and transfers.mwh > 0
        and transfers.seller_market = 'jjj_green' and transfers.buyer_market = 'jjj_green'
    group by transfers.contract_id, transfers.month, transfers.seller_id, transfers.buyer_id, transfers.mwh
),

generator_years as (
    select
        participant_id,
        year
    from {{ ref('int_green_generator_years') }}
    union
    select
        giver_id as participant_id,
        year(origin_month) as year
    from transfers
)

-- A listing is cut by every heating user's energy.
select distinct
    'holder' as step,
    users.participant_id as from_id,
    users.month as from_month,
    cuts.seller_id as to_id,
    cuts.month as to_month
from settled as users
inner join {{ ref('int_heating_cuts') }} as cuts on users.month = cuts.month
where users.user_class = 'heating' and cuts.whole_market and cuts.listed_mwh > 0
union all
-- A giver is paid on what its taker delivers, which rests on the taker's whole year until the lot is filled.
select distinct
    'counterparty' as step,
    transfers.taker_id as from_id,
    months.month as from_month,
    transfers.giver_id as to_id,
    greatest(months.month, transfers.origin_month) as to_month
from transfers
inner join months
    on year(transfers.origin_month) = year(months.month) and coalesce(transfers.completed_month >= months.month, true)
union all
-- A shortfall rolls through the rest of its year, and into a clearing that may come after the generator's last month.
select
    'later' as step,
    generator_years.participant_id as from_id,
    earlier.month as from_month,
    generator_years.participant_id as to_id,
    later.month as to_month
from generator_years
inner join months as earlier on generator_years.year = year(earlier.month)
inner join months as later on generator_years.year = year(later.month) and earlier.month < later.month
