select
    contract_id,
    month,
    seller_id,
    buyer_id,
    contract_mwh,
    seller_side_mwh,
    buyer_side_mwh,
    certificates,
    environmental_price as environmental_price_yuan_per_mwh,
    value_yuan,
    seller_compensation_yuan,
    buyer_compensation_yuan
from {{ ref('int_tianjin_green_values') }}
