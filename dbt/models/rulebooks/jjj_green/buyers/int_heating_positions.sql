-- JJJ Art. 69: each buyer pays for its own users' heating energy, above or below its listings, at their weighted
-- price, or at that of all the month's listings if it has none (interpretation).
with used as (
    select
        answering_id as participant_id,
        month,
        {{ strict_sum('metered_mwh') }} as mwh
    from {{ ref('int_green_users') }}
    where is_paid_as_heating and not pays_outside
    group by answering_id, month
),

listed as (
    select * from {{ ref('int_green_books') }}
    where book = 'heating'
),

buyers as (
    select
        coalesce(used.participant_id, listed.participant_id) as participant_id,
        coalesce(used.month, listed.month) as month,
        used.month is not null as has_users,
        listed.month is not null as has_listings,
        -- Only a whole market shows that a buyer with no heating user here has none at all.
        case when used.month is not null then used.mwh when settings.whole_market then 0 end as used_mwh,
        if(listed.month is null, 0, listed.mwh) as listing_mwh,
        listed.price as own_price,
        settings.whole_market
    from used
    full outer join listed on used.participant_id = listed.participant_id and used.month = listed.month
    cross join {{ ref('stg_run_settings') }} as settings
),

positions as (
    select
        buyers.*,
        buyers.used_mwh - buyers.listing_mwh as above_mwh,
        coalesce(buyers.own_price, market.price) as price,
        market.source_file,
        market.source_line
    from buyers
    left join {{ ref('int_listing_prices') }} as market on buyers.month = market.month and not buyers.has_listings
)

select
    participant_id,
    month,
    has_users,
    has_listings,
    whole_market,
    {{ r3('used_mwh') }} as used_mwh,
    {{ r3('listing_mwh') }} as listing_mwh,
    {{ r3('above_mwh') }} as above_mwh,
    price,
    {{ priced_if_any('above_mwh', 'price') }} as above_yuan,
    source_file,
    source_line
from positions
