-- Beijing 五(一), 五(三); Tianjin 一(三), 三(一): each wholesale user's use against its contracts, less exemptions.
with users_exempt as (
    select
        retailer_id,
        month,
        cast({{ strict_sum('approved_exempt_mwh') }} as decimal(18, 3)) as exempt_mwh
    from {{ ref('int_retail_deviations') }}
    group by retailer_id, month
),

held as (
    select
        settled.participant_id,
        settled.month,
        settled.market,
        settled.role,
        settled.has_meter,
        cast(settled.metered_mwh as decimal(18, 3)) as metered_mwh,
        coalesce(contracts.contract_mwh, 0) as contract_mwh,
        coalesce(contracts.contract_yuan, 0) as contract_yuan,
        coalesce(contracts.green_mwh, 0) as green_contract_mwh,
        auctions.auction_price,
        coalesce(contracts.average_price, auctions.auction_price) as average_price,
        coalesce(contracts.green_price, auctions.auction_price) as green_price,
        coalesce(contracts.non_green_price, auctions.auction_price) as non_green_price,
        contracts.highest_price,
        contracts.lowest_price,
        coalesce(exemptions.approved_mwh, 0) as approved_mwh,
        case when users_exempt.month is null then 0 else users_exempt.exempt_mwh end as users_exempt_mwh
    from {{ ref('int_participant_months') }} as settled
    left join {{ ref('int_contract_totals') }} as contracts
        on settled.participant_id = contracts.participant_id and settled.month = contracts.month
    left join {{ ref('int_auction_prices') }} as auctions
        on settled.market = auctions.market and settled.month = auctions.month
    left join {{ ref('int_exemptions') }} as exemptions
        on settled.participant_id = exemptions.participant_id and settled.month = exemptions.month
    left join users_exempt on settled.participant_id = users_exempt.retailer_id and settled.month = users_exempt.month
    where settled.wholesale_method = 'bands' and settled.role in ('direct_user', 'retailer')
),

relieved as (
    select
        *,
        case
            when role = 'retailer' then users_exempt_mwh
            else {{ exempted('metered_mwh - contract_mwh', 'approved_mwh') }}
        end as exempt_mwh
    from held
)

select
    *,
    cast(metered_mwh - contract_mwh - exempt_mwh as decimal(18, 3)) as deviation_mwh,
    {{ priced_if_any('exempt_mwh', 'average_price') }} as exempt_yuan
from relieved
