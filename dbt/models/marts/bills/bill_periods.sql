select
    participant_id,
    month,
    period,
    mwh,
    ratio,
    floating_price_yuan_per_mwh,
    fixed_price_yuan_per_mwh,
    tou_price_yuan_per_mwh,
    all_in_price_yuan_per_mwh,
    tou_yuan
from {{ ref('int_bill_periods') }}
