-- Beijing 五(一), Tianjin 一(一), 一(三): each deviation by band, under every reading.
with under_readings as (
    select
        positions.*,
        readings.deviation_bands,
        readings.deviation_price,
        readings.is_chosen
    from {{ ref('int_wholesale_positions') }} as positions
    inner join {{ ref('int_deviation_readings') }} as readings on positions.market = readings.market
),

slices as (
    {{ deviation_slices('under_readings') }}
)

select
    participant_id,
    month,
    deviation_bands,
    deviation_price,
    is_chosen,
    band,
    from_rate,
    up_to_rate,
    slice_mwh,
    auction_price,
    reference_price,
    factor,
    slice_price,
    slice_yuan
from slices
