select
    participant_id,
    month,
    market,
    technology,
    eligible_mwh,
    ratio,
    cap_left_mwh,
    mechanism_mwh,
    mechanism_price as mechanism_price_yuan_per_mwh,
    average_price as average_price_yuan_per_mwh,
    amount_yuan
from {{ ref('int_mechanism_settlements') }}
