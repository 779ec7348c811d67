select
    participant_id,
    month,
    retailer_id,
    package,
    contract_mwh,
    metered_mwh,
    green_mwh,
    exempt_mwh,
    deviation_mwh,
    price_yuan_per_mwh,
    energy_yuan,
    deviation_yuan
from {{ ref('int_retail_payments') }}
