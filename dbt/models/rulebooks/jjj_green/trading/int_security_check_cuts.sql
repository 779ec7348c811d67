-- JJJ Art. 43, 50: trades beyond a constraint's limit are cut, the latest submissions first and equal times pro rata.
with trades as (
    select
        kind,
        declaration_id as trade_id,
        month,
        constraint_id,
        seller_id,
        buyer_id,
        submitted_at,
        mwh
    from {{ ref('stg_trade_declarations') }}
    union all
    select
        'heating_listing' as kind,
        subscription_id,
        month,
        constraint_id,
        participant_id,
        buyer_id,
        submitted_at,
        awarded_mwh
    from {{ ref('int_listing_awards') }}
    where constraint_id is not null
),

limited as (
    select
        trades.*,
        limits.limit_mwh
    from trades
    inner join {{ ref('stg_security_limits') }} as limits
        on trades.constraint_id = limits.constraint_id and trades.month = limits.month
),

turns as (
    {{ serve_turns('limited', 'limit_mwh', 'mwh', per='constraint_id, month', turn='submitted_at') }}
),

shares as (
    {{ allocate(
        'turns', 'turn_served', 'mwh', per='constraint_id, month, submitted_at', scale=3, into='share',
        tie='trade_id, kind'
    ) }}
),

checked as (
    select
        *,
        cast(if(turn_claim = 0, 0, share) as decimal(18, 3)) as approved_mwh
    from shares
)

select
    kind,
    trade_id,
    month,
    constraint_id,
    seller_id,
    buyer_id,
    submitted_at,
    {{ r3('limit_mwh') }} as limit_mwh,
    {{ r3('mwh') }} as declared_mwh,
    approved_mwh,
    {{ r3('mwh - approved_mwh') }} as cut_mwh
from checked
