-- Tianjin 2027 green Art. 19 to 22, 41 to 43: green value and compensation. What a seller pays lessens both its own
-- receipts and its buyer's payments, so one sign serves both statements.
with parties as (
    select
        contracts.*,
        if(sides.is_buyer, contracts.buyer_id, contracts.seller_id) as participant_id,
        concat_ws(
            ',', 'green_output_by_contract',
            case when contracts.is_by_users then 'green_allotment,whole_mwh_by_allotment' end,
            case when 'assumed' in (contracts.seller_basis, contracts.buyer_basis) then 'green_side_in_full' end
        ) as interpretations
    from {{ ref('int_tianjin_green_values') }} as contracts
    cross join (values (true), (false)) as sides (is_buyer)
    where if(sides.is_buyer, contracts.is_buyer_settled, contracts.is_seller_settled)
),

users as (
    select * from {{ ref('int_tianjin_retail_green') }}
)

select
    participant_id,
    month,
    'environmental_value' as line_type,
    contract_id as reference,
    {{ r3('certificates') }} as mwh,
    environmental_price as price_yuan_per_mwh,
    value_yuan as amount_yuan,
    if(is_by_users, 'Tianjin 2027 green Art. 42', 'Tianjin 2027 green Art. 41') as rule,
    case
        when is_by_users then {{ say('Σ = {certificates} × {environmental_price} = {value_yuan}') }}
        else {{ say(
            '⌊min({contract_mwh}, {seller_side_mwh}, {buyer_side_mwh})⌋ = {certificates} × {environmental_price} = '
            '{value_yuan}'
        ) }}
    end as formula,
    interpretations,
    source_file,
    source_line
from parties
where coalesce(certificates <> 0, true)
union all
select
    participant_id,
    month,
    'seller_shortfall' as line_type,
    contract_id as reference,
    -seller_short_mwh as mwh,
    seller_compensation_price as price_yuan_per_mwh,
    -seller_compensation_yuan as amount_yuan,
    'Tianjin 2027 green Art. 43' as rule,
    {{ say(
        '−({contract_mwh} − {seller_side_mwh}) MWh × {seller_compensation_price} = −{seller_compensation_yuan}'
    ) }} as formula,
    interpretations,
    source_file,
    source_line
from parties
where coalesce(seller_compensation_yuan <> 0, true)
union all
select
    participant_id,
    month,
    'buyer_shortfall' as line_type,
    contract_id as reference,
    buyer_short_mwh as mwh,
    buyer_compensation_price as price_yuan_per_mwh,
    buyer_compensation_yuan as amount_yuan,
    'Tianjin 2027 green Art. 43' as rule,
    {{ say(
        '({contract_mwh} − {buyer_side_mwh}) MWh × {buyer_compensation_price} = {buyer_compensation_yuan}'
    ) }} as formula,
    interpretations,
    source_file,
    source_line
from parties
where coalesce(buyer_compensation_yuan <> 0, true)
union all
select
    participant_id,
    month,
    'environmental_value' as line_type,
    retailer_id as reference,
    {{ r3('certificates') }} as mwh,
    environmental_price as price_yuan_per_mwh,
    value_yuan as amount_yuan,
    'Tianjin 2027 green Art. 19' as rule,
    {{ say(
        'min({green_mwh}, {supplied_mwh}, {metered_mwh}) → {certificates} × {environmental_price} = {value_yuan}'
    ) }} as formula,
    'green_allotment,whole_mwh_by_allotment' as interpretations,
    source_file,
    source_line
from users
where coalesce(certificates <> 0, true)
union all
select
    participant_id,
    month,
    'seller_shortfall' as line_type,
    retailer_id as reference,
    -retailer_short_mwh as mwh,
    compensation_price as price_yuan_per_mwh,
    -retailer_compensation_yuan as amount_yuan,
    'Tianjin 2027 green Art. 21' as rule,
    {{ say('−({green_mwh} − {supplied_mwh}) MWh × {compensation_price} = −{retailer_compensation_yuan}') }} as formula,
    'green_allotment' as interpretations,
    source_file,
    source_line
from users
where coalesce(retailer_compensation_yuan <> 0, true)
union all
select
    participant_id,
    month,
    'buyer_shortfall' as line_type,
    retailer_id as reference,
    user_short_mwh as mwh,
    case when not is_capped then {{ r3('user_price') }} end as price_yuan_per_mwh,
    user_compensation_yuan as amount_yuan,
    'Tianjin 2027 green Art. 20, 22' as rule,
    case
        when certificates = 0
            then {{ say(
                '({green_mwh} − {metered_mwh}) MWh × [{compensation_price} × {idle_share:trim} = {user_price}] = '
                '{user_compensation_yuan}'
            ) }}
        else {{ say(
            'min(({green_mwh} − {metered_mwh}) MWh × {compensation_price}, '
            '{certificates} × {environmental_price} × {cap_factor:trim} − {value_yuan}) = {user_compensation_yuan}'
        ) }}
    end as formula,
    'whole_mwh_by_allotment' as interpretations,
    source_file,
    source_line
from users
where coalesce(user_compensation_yuan <> 0, true)
