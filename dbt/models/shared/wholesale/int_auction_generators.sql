-- Tianjin 一(二), read into Beijing 五: a generator's output above or below its contracts goes at the auction price.
with positions as (
    select
        settled.participant_id,
        settled.month,
        settled.market,
        coalesce(contracts.contract_mwh, 0) as contract_mwh,
        cast(settled.metered_mwh as decimal(18, 3)) as metered_mwh,
        cast(settled.metered_mwh - coalesce(contracts.contract_mwh, 0) as decimal(18, 3)) as deviation_mwh,
        auctions.auction_price as auction_price_yuan_per_mwh,
        coalesce(contracts.contract_yuan, 0) as contract_yuan
    from {{ ref('int_participant_months') }} as settled
    left join {{ ref('int_contract_totals') }} as contracts
        on settled.participant_id = contracts.participant_id and settled.month = contracts.month
    left join {{ ref('int_auction_prices') }} as auctions
        on settled.market = auctions.market and settled.month = auctions.month
    where settled.wholesale_method = 'bands' and settled.role = 'generator'
)

select
    *,
    {{ priced_if_any('deviation_mwh', 'auction_price_yuan_per_mwh') }} as deviation_yuan
from positions
