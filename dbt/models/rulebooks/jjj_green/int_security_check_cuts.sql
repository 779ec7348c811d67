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

checked as (
    {{ serve_in_turn(
        'limited', 'limit_mwh', 'mwh', per='constraint_id, month', turn='submitted_at', tie='trade_id, kind',
        into='approved_mwh'
    ) }}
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
