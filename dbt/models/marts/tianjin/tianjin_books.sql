select
    participant_id,
    month,
    book,
    contract_mwh,
    used_mwh,
    exempt_mwh,
    deviation_mwh,
    base_price as base_price_yuan_per_mwh,
    average_price as average_price_yuan_per_mwh,
    deviation_price as deviation_price_yuan_per_mwh,
    contract_yuan,
    deviation_yuan,
    gain_yuan as fund_gain_yuan
from {{ ref('int_tianjin_books') }}
where day is null
