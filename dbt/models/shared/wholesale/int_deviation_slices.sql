-- Beijing 五(一), Tianjin 一(一), 一(三): each deviation by band, under every interpretation.
with as_taken as (
    select
        positions.*,
        taken.deviation_bands,
        taken.deviation_price,
        taken.is_chosen
    from {{ ref('int_wholesale_positions') }} as positions
    inner join {{ ref('int_deviation_interpretations') }} as taken
        on positions.market = taken.market and positions.month = taken.month
),

slices as (
    {{ deviation_slices('as_taken') }}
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
