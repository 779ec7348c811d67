-- Beijing green 六: how much of each green contract its seller generated and its buyer used.
-- A side that is not metered here comes from green_volumes. Without that it is taken as met in full in a workspace
-- of the whole market, and withheld in one of a part.
with users_green as (
    select
        retailer_id,
        month,
        {{ strict_sum('green_mwh') }} as green_mwh
    from {{ ref('int_beijing_packages') }}
    group by retailer_id, month
),

parties as (
    select
        contracts.contract_id,
        contracts.month,
        contracts.seller_id,
        contracts.buyer_id,
        contracts.buyer_role,
        contracts.buyer_market,
        contracts.mwh as contract_mwh,
        contracts.fuel,
        contracts.environmental_price,
        contracts.seller_compensation_price,
        contracts.buyer_compensation_price,
        contracts.source_file,
        contracts.source_line,
        settings.whole_market,
        sellers.month is not null as is_seller_settled,
        buyers.month is not null as is_buyer_settled,
        sellers.month is not null and (sellers.has_meter or settings.whole_market) as is_seller_metered,
        buyers.month is not null and (buyers.has_meter or (settings.whole_market and buyers.role <> 'grid_agent'))
            as is_buyer_metered,
        case
            when contracts.buyer_role <> 'retailer' then buyers.metered_mwh - coalesce(corrections.corrected_mwh, 0)
            when users_green.month is null then 0
            else users_green.green_mwh
        end as buyer_used_mwh,
        stated.month is not null as is_stated,
        stated.seller_side_mwh as stated_seller_mwh,
        stated.buyer_side_mwh as stated_buyer_mwh,
        stated.carried_mwh as stated_carried_mwh
    from {{ ref('int_contracts') }} as contracts
    cross join {{ ref('stg_run_settings') }} as settings
    left join {{ ref('int_participant_months') }} as sellers
        on contracts.seller_id = sellers.participant_id and contracts.month = sellers.month
    left join {{ ref('int_participant_months') }} as buyers
        on contracts.buyer_id = buyers.participant_id and contracts.month = buyers.month
    left join {{ ref('int_earlier_year_energy') }} as corrections
        on contracts.buyer_id = corrections.participant_id and contracts.month = corrections.month
    left join users_green on contracts.buyer_id = users_green.retailer_id and contracts.month = users_green.month
    left join {{ ref('stg_green_volumes') }} as stated
        on contracts.contract_id = stated.contract_id and contracts.month = stated.month
    -- A market with a green_value_article settles its own generators' sales to outsiders.
    {{ join_term('green_value_article', 'contracts.seller_market', 'contracts.month') }}
    where
        contracts.kind = 'green'
        and (
            contracts.buyer_market = 'beijing'
            or (contracts.buyer_market = 'external' and green_value_article.value is null)
        )
),

in_scope as (
    select * from parties
    where is_buyer_settled or (is_seller_settled and (is_stated or not whole_market))
),

allocated as (
    {{ allocate(
        'in_scope', 'buyer_used_mwh', 'contract_mwh', 'buyer_id, month', 'contract_id', 3, 'buyer_part_mwh'
    ) }}
),

measured as (
    select
        allocated.*,
        outputs.output_mwh as seller_part_mwh,
        coalesce(outputs.is_net, false) as is_seller_net
    from allocated
    left join {{ ref('int_green_outputs') }} as outputs
        on allocated.contract_id = outputs.contract_id and allocated.month = outputs.month
)

select
    contract_id,
    month,
    seller_id,
    buyer_id,
    buyer_role,
    contract_mwh,
    environmental_price,
    fuel,
    coalesce(fuel in ('wind', 'solar', 'hydro', 'biomass'), true) as is_renewable,
    stated_carried_mwh,
    is_seller_net,
    is_seller_settled,
    seller_compensation_price,
    case
        when is_seller_metered or contract_mwh = 0 then 'metered'
        when stated_seller_mwh is not null then 'stated'
        when whole_market then 'assumed'
        else 'unknown'
    end as seller_basis,
    cast(case
        when contract_mwh = 0 then 0
        when is_seller_metered then {{ smaller('seller_part_mwh', 'contract_mwh') }}
        when stated_seller_mwh is not null then least(stated_seller_mwh, contract_mwh)
        when whole_market then contract_mwh
    end as decimal(18, 3)) as seller_side_mwh,
    is_buyer_settled,
    buyer_compensation_price,
    case
        when is_buyer_metered or contract_mwh = 0 then 'metered'
        when stated_buyer_mwh is not null then 'stated'
        when whole_market then 'assumed'
        else 'unknown'
    end as buyer_basis,
    cast(case
        when contract_mwh = 0 then 0
        when is_buyer_metered then {{ smaller('buyer_part_mwh', 'contract_mwh') }}
        when stated_buyer_mwh is not null then least(stated_buyer_mwh, contract_mwh)
        when whole_market then contract_mwh
    end as decimal(18, 3)) as buyer_side_mwh,
    source_file,
    source_line
from measured
