-- Beijing 五(一), Tianjin 一(三): each projected month against its contracts, with the prices that would settle it.
-- Until a month's auction is out, the latest earlier one stands in or, failing that, the user's own average price.
with auctions as (
    select
        market,
        month as valid_from,
        auction_price,
        lead(month, 1, date '9999-12-01') over (partition by market order by month) as superseded_on
    from {{ ref('int_auction_prices') }}
),

held as (
    select
        energy.*,
        participants.market,
        taken.deviation_bands,
        taken.deviation_price,
        first_band.up_to_rate as first_band_rate,
        coalesce(contracts.contract_mwh, 0) as contract_mwh,
        contracts.highest_price,
        contracts.lowest_price,
        if(taken.averages_all_contracts, contracts.own_average_price, contracts.average_price) as contract_price,
        auctions.auction_price as latest_auction_price,
        auctions.valid_from as auction_month,
        -- A retailer's exemption depends on where each of its users ends the month, and is not projected.
        case when participants.role = 'direct_user' then coalesce(exemptions.approved_mwh, 0) else 0 end as approved_mwh
    from {{ ref('int_projected_energy') }} as energy
    inner join {{ ref('stg_participant_periods') }} as participants
        on energy.participant_id = participants.participant_id and {{ in_force('participants', 'energy.month') }}
    inner join {{ ref('int_deviation_interpretations') }} as taken
        on participants.market = taken.market and energy.month = taken.month and taken.is_chosen
    inner join {{ ref('int_deviation_bands') }} as first_band
        on
            participants.market = first_band.market and first_band.band = 1
            and {{ in_force('first_band', 'energy.month') }}
    left join {{ ref('int_contract_totals') }} as contracts
        on energy.participant_id = contracts.participant_id and energy.month = contracts.month
    left join auctions on participants.market = auctions.market and {{ in_force('auctions', 'energy.month') }}
    left join {{ ref('int_exemptions') }} as exemptions
        on energy.participant_id = exemptions.participant_id and energy.month = exemptions.month
),

relieved as (
    select
        *,
        coalesce(contract_price, latest_auction_price) as average_price,
        coalesce(latest_auction_price, contract_price) as auction_price,
        case
            when auction_month = month then 'auction'
            when auction_month < month then 'earlier_auction'
            when contract_price is not null then 'contracts'
            else 'none'
        end as price_basis,
        {{ exempted('projected_mwh - contract_mwh', 'approved_mwh') }} as exempt_mwh
    from held
)

select
    *,
    cast(projected_mwh - contract_mwh - exempt_mwh as decimal(18, 3)) as deviation_mwh
from relieved
