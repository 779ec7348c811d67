-- JJJ Art. 29, 31: the energy price that a user's bill floats.
select
    participant_id,
    month,
    price_yuan_per_mwh as flat_price_yuan_per_mwh
from {{ ref('int_green_buyer_settlements') }}
