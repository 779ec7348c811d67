-- JJJ Art. 41, 45, 46: a listing fills in order of subscription time, equal times pro rata (interpretation).
-- A phase's cap bounds what it declares in a month, over all listings (interpretation).
with subscriptions as (
    select
        subscriptions.*,
        listings.month,
        listings.buyer_id,
        listings.mwh as listed_mwh,
        listings.price,
        caps.cap_mwh,
        sum(subscriptions.mwh) over (
            partition by subscriptions.participant_id, subscriptions.phase_id, listings.month
            order by subscriptions.submitted_at, subscriptions.subscription_id rows unbounded preceding
        ) - subscriptions.mwh as declared_before_mwh
    from {{ ref('stg_listing_subscriptions') }} as subscriptions
    inner join {{ ref('stg_heating_listings') }} as listings on subscriptions.listing_id = listings.listing_id
    left join {{ ref('stg_declaration_caps') }} as caps
        on
            subscriptions.participant_id = caps.participant_id and subscriptions.phase_id = caps.phase_id
            and listings.month = caps.month
),

capped as (
    select
        *,
        case when cap_mwh is null then mwh else {{ served('mwh', 'cap_mwh', 'declared_before_mwh') }} end as valid_mwh
    from subscriptions
),

turns as (
    {{ serve_turns('capped', 'listed_mwh', 'valid_mwh', per='listing_id', turn='submitted_at') }}
),

shares as (
    {{ allocate(
        'turns', 'turn_served', 'valid_mwh', per='listing_id, submitted_at', scale=3, into='share',
        tie='subscription_id'
    ) }}
),

awarded as (
    select
        *,
        cast(if(turn_claim = 0, 0, share) as decimal(18, 3)) as awarded_mwh
    from shares
)

select
    subscription_id,
    listing_id,
    month,
    participant_id,
    phase_id,
    buyer_id,
    submitted_at,
    constraint_id,
    {{ r3('listed_mwh') }} as listed_mwh,
    {{ r3('mwh') }} as subscribed_mwh,
    {{ r3('valid_mwh') }} as within_cap_mwh,
    awarded_mwh,
    {{ r3('price') }} as price_yuan_per_mwh
from awarded
