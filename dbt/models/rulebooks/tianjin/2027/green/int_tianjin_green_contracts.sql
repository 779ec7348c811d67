-- Tianjin 2027 green Art. 39: the green contracts that these rules settle, and how much of each its seller generated
-- outside the mechanism. The buyer's market decides; the seller's only if the buyer is external.
with reserved as (
    {{ from_rulebooks('reserved_energy') }}
),

sold as (
    select
        contracts.*,
        settings.whole_market,
        if(contracts.buyer_market = 'external', contracts.seller_market, contracts.buyer_market) as market,
        sellers.month is not null as is_seller_settled,
        sellers.month is not null and (sellers.has_meter or settings.whole_market) as is_seller_metered,
        sellers.metered_mwh - if(reserved.month is null, 0, reserved.mwh) as free_mwh
    from {{ ref('int_contracts') }} as contracts
    cross join {{ ref('stg_run_settings') }} as settings
    left join {{ ref('int_participant_months') }} as sellers
        on contracts.seller_id = sellers.participant_id and contracts.month = sellers.month
    left join reserved on contracts.seller_id = reserved.participant_id and contracts.month = reserved.month
    where contracts.kind = 'green' and contracts.mwh > 0
),

generated as (
    {{ allocate('sold', 'free_mwh', 'mwh', 'seller_id, month', 'contract_id', 3, 'output_mwh') }}
),

parties as (
    select
        generated.*,
        buyers.month is not null and buyers.role <> 'retail_user' as is_buyer_settled,
        buyers.metered_mwh as buyer_metered_mwh,
        stated.seller_side_mwh as stated_seller_mwh,
        stated.buyer_side_mwh as stated_buyer_mwh,
        case
            when generated.fuel in ('coal', 'gas', 'nuclear', 'other') then 'not_renewable'
            when generated.is_seller_metered then 'metered'
            when stated.seller_side_mwh is not null then 'stated'
            when generated.whole_market then 'assumed'
            else 'unknown'
        end as seller_basis,
        case
            when buyers.role in ('direct_user', 'retailer') and (buyers.has_meter or generated.whole_market)
                then 'metered'
            when stated.buyer_side_mwh is not null then 'stated'
            when generated.whole_market then 'assumed'
            else 'unknown'
        end as buyer_basis
    from generated
    {{ join_term('wholesale_method', 'generated.market', 'generated.month') }}
    left join {{ ref('int_tianjin_parties') }} as buyers
        on generated.buyer_id = buyers.participant_id and generated.month = buyers.month
    left join {{ ref('stg_green_volumes') }} as stated
        on generated.contract_id = stated.contract_id and generated.month = stated.month
    where
        generated.market = 'tianjin' and wholesale_method.value = 'books'
        and (generated.is_seller_settled or buyers.month is not null)
)

select
    contract_id,
    month,
    seller_id,
    buyer_id,
    buyer_role,
    is_seller_settled,
    is_buyer_settled,
    seller_basis,
    buyer_basis,
    fuel,
    mwh as contract_mwh,
    cast(case seller_basis
        when 'metered' then {{ smaller('output_mwh', 'mwh') }}
        when 'stated' then least(stated_seller_mwh, mwh)
        when 'assumed' then mwh
    end as decimal(18, 3)) as seller_side_mwh,
    buyer_metered_mwh,
    stated_buyer_mwh,
    environmental_price,
    seller_compensation_price,
    buyer_compensation_price,
    source_file,
    source_line
from parties
