-- JJJ Art. 12, 58, 61, 66: each amount that the grid's clearing account is left with, by cause. Positive is held by
-- the grid. `side` says whose statements have the amount; on neither's, it only moves between causes.
with buyers as (
    select * from {{ ref('int_green_buyer_settlements') }}
),

buybacks as (
    select
        lines.month,
        lines.amount_yuan,
        parties.role = 'generator' as is_generator
    from {{ ref('int_buyback_lines') }} as lines
    inner join {{ ref('int_participant_months') }} as parties
        on lines.participant_id = parties.participant_id and lines.month = parties.month
    where parties.market = 'jjj_green'
),

sales as (
    select * from {{ ref('int_green_sales') }}
),

-- A lapsed transfer was paid for by the original's buyer, at the original's price.
lapsed_lots as (
    select
        lots.december as month,
        lots.lapsed_mwh,
        coalesce(originals.price, lots.price) as price
    from {{ ref('int_green_lot_balances') }} as lots
    left join {{ ref('int_contracts') }} as taken
        on lots.contract_id = taken.contract_id and lots.origin_month = taken.month
    left join {{ ref('int_contracts') }} as originals
        on
            taken.kind = 'transfer' and taken.seller_market = 'jjj_green'
            and taken.original_contract_id = originals.contract_id and taken.month = originals.month
    where lots.tier not in ('guaranteed', 'green')
),

to_generators as (
    select
        month,
        case
            when tier in ('guaranteed', 'excess') then tier
            when tier = 'green' then 'other_markets'
            else 'undelivered'
        end as cause,
        amount_yuan
    from {{ ref('int_green_tiers') }}
    union all
    select
        month,
        'undelivered' as cause,
        original_yuan - transfer_yuan as amount_yuan
    from {{ ref('int_transfer_deliveries') }}
    union all
    select
        make_date(year, 12, 1) as month,
        'refunded' as cause,
        refund_yuan as amount_yuan
    from {{ ref('int_green_refunds') }}
    union all
    -- The two sides of a buy-back within the market cancel out.
    select
        month,
        'other_markets' as cause,
        amount_yuan
    from buybacks
    where is_generator
),

-- Contracts within the market come in as the generators' sales, so that the balance tests both sides' figures.
from_buyers as (
    select
        month,
        'undelivered' as cause,
        amount_yuan
    from sales
    where is_within_market
    union all
    select
        month,
        'other_markets' as cause,
        amount_yuan
    from {{ ref('int_green_purchases') }}
    where not is_within_market
    union all
    select
        month,
        'heating_above_contract' as cause,
        heating_above_contract_yuan as amount_yuan
    from buyers
    union all
    select
        month,
        'government_price' as cause,
        metered_yuan + recovered_yuan as amount_yuan
    from buyers
    union all
    select
        month,
        'other_markets' as cause,
        amount_yuan
    from buybacks
    where not is_generator
),

moved as (
    -- What a user pays a retailer outside the market is owed to that retailer.
    select
        month,
        'government_price' as from_cause,
        'other_markets' as to_cause,
        amount_yuan
    from {{ ref('int_green_users') }}
    where pays_outside
    union all
    select
        month,
        'other_markets' as from_cause,
        'undelivered' as to_cause,
        amount_yuan
    from sales
    where not is_within_market
    union all
    select
        month,
        'undelivered' as from_cause,
        'lapsed' as to_cause,
        {{ priced('lapsed_mwh', 'price') }} as amount_yuan
    from lapsed_lots
)

select
    month,
    cause,
    'generators' as side,
    -amount_yuan as amount_yuan
from to_generators
union all
select
    month,
    cause,
    'buyers' as side,
    amount_yuan
from from_buyers
union all
select
    month,
    from_cause as cause,
    'neither' as side,
    -amount_yuan as amount_yuan
from moved
union all
select
    month,
    to_cause as cause,
    'neither' as side,
    amount_yuan
from moved
