select
    participant_id,
    month,
    period,
    retailer_id,
    contract_mwh,
    metered_mwh,
    deviation_mwh,
    price as price_yuan_per_mwh,
    energy_yuan,
    deviation_yuan
from {{ ref('int_jibei_retail_periods') }}
