-- Tianjin 2027 Art. 41: each contract and deviation is split over the periods as the user's energy was, and its own
-- price floats. A user that used nothing has all of it in the flat period.
with charges as (
    select * from {{ ref('int_market_floating_charges') }}
),

by_period as (
    select
        charges.participant_id,
        charges.month,
        charges.reference,
        charges.mwh as charge_mwh,
        charges.price_yuan_per_mwh as flat_price,
        energy.period,
        energy.mwh as used_mwh,
        {{ of_period('energy.period', 'tariffs', 'ratio') }} as ratio
    from charges
    inner join {{ ref('int_bill_tariffs') }} as tariffs
        on charges.participant_id = tariffs.participant_id and charges.month = tariffs.month
    inner join {{ ref('int_period_energy') }} as energy
        on charges.participant_id = energy.participant_id and charges.month = energy.month
),

allocated as (
    {{ allocate('by_period', 'charge_mwh', 'used_mwh', 'participant_id, month, reference', 'period', 3, 'part_mwh') }}
),

parts as (
    select
        participant_id,
        month,
        reference,
        period,
        flat_price,
        ratio,
        if(used_mwh = 0 or charge_mwh = 0, 0, part_mwh) as mwh,
        if(ratio = 1, 0, {{ r3(times('flat_price', 'ratio - 1')) }}) as tou_price
    from allocated
)

select
    *,
    {{ billed('mwh', 'tou_price') }} as tou_yuan
from parts
