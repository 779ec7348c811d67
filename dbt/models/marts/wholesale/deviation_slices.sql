-- Beijing 五(一); Tianjin 一(一), 一(三).
select
    participant_id,
    month,
    cast(band as integer) as band,
    cast(from_rate as decimal(18, 6)) as from_rate,
    cast(up_to_rate as decimal(18, 6)) as up_to_rate,
    slice_mwh as mwh,
    auction_price as auction_price_yuan_per_mwh,
    cast(reference_price as decimal(18, 3)) as reference_price_yuan_per_mwh,
    cast(factor as decimal(18, 6)) as factor,
    slice_price as price_yuan_per_mwh,
    slice_yuan as amount_yuan
from {{ ref('int_deviation_slices') }}
where is_chosen and band is not null
