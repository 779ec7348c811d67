-- JJJ Art. 60–63: a generator's energy by tier, month by month and at the year-end clearing.
select
    participant_id,
    month,
    stage,
    tier,
    origin_month,
    contract_id,
    mwh,
    price_yuan_per_mwh,
    amount_yuan
from {{ ref('int_green_tiers') }}
