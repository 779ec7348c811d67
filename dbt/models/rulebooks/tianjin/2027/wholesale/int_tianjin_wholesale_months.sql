-- Tianjin 2027 Art. 41, 42: a wholesale user's settled month. Exempt volume is paid as Tianjin 三(一) has it, at the
-- average of the conventional book's contracts with generators, or at the auction price without one.
with months as (
    select
        totals.*,
        contracts.own_average_price,
        coalesce(contracts.non_green_price, auctions.auction_price) as exempt_price
    from {{ ref('int_tianjin_book_totals') }} as totals
    left join {{ ref('int_contract_totals') }} as contracts
        on totals.participant_id = contracts.participant_id and totals.month = contracts.month
    left join {{ ref('int_auction_prices') }} as auctions
        on totals.market = auctions.market and totals.month = auctions.month
    where totals.day is null
),

relieved as (
    select
        *,
        {{ priced_if_any('exempt_mwh', 'exempt_price') }} as exempt_yuan
    from months
)

select
    participant_id,
    month,
    market,
    contract_mwh,
    energy_mwh as metered_mwh,
    exempt_mwh,
    deviation_mwh,
    deviation_rate,
    cast(null as decimal(18, 3)) as auction_price_yuan_per_mwh,
    own_average_price as average_price_yuan_per_mwh,
    exempt_price,
    contract_yuan,
    exempt_yuan,
    deviation_yuan,
    extra_cost_yuan,
    {{ r2('contract_yuan + exempt_yuan + deviation_yuan') }} as total_yuan
from relieved
