-- JJJ Art. 60, 61, 63: what became of each volume that a generator was entitled to deliver.
select
    participant_id,
    origin_month,
    tier,
    contract_id,
    price as price_yuan_per_mwh,
    nominal_mwh,
    mwh as entitled_mwh,
    delivered_mwh,
    year_end_mwh,
    open_mwh,
    lapsed_mwh
from {{ ref('int_green_lot_balances') }}
