-- Jibei 五2(2): generators. The contract volume holds their sales to other provinces as delivered.
select
    participant_id,
    month,
    market,
    contract_mwh,
    metered_mwh,
    deviation_mwh,
    cast(null as decimal(18, 3)) as auction_price_yuan_per_mwh,
    contract_yuan,
    deviation_yuan
from {{ ref('int_jibei_settlements') }}
where role = 'generator'
