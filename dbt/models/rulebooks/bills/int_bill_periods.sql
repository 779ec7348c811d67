-- Beijing 四(三); JJJ Art. 31: the all-in price of each period. Energy is already charged at the flat price,
-- so a period adds only its difference from it.
with with_ratios as (
    select
        energy.participant_id,
        energy.month,
        energy.period,
        energy.mwh,
        tariffs.energy_price + tariffs.floating_tariff_price as floating_price,
        tariffs.energy_price + tariffs.tariff_price as all_in_flat_price,
        case energy.period
            when 'sharp' then tariffs.sharp_ratio
            when 'peak' then tariffs.peak_ratio
            when 'flat' then 1
            when 'valley' then tariffs.valley_ratio
        end as ratio
    from {{ ref('int_period_energy') }} as energy
    inner join {{ ref('int_bill_tariffs') }} as tariffs
        on energy.participant_id = tariffs.participant_id and energy.month = tariffs.month
),

with_prices as (
    select
        *,
        case when ratio = 1 then 0 else {{ r3(times('floating_price', 'ratio - 1')) }} end as tou_price
    from with_ratios
)

select
    participant_id,
    month,
    period,
    cast(mwh as decimal(18, 3)) as mwh,
    cast(ratio as decimal(18, 6)) as ratio,
    cast(floating_price as decimal(18, 3)) as floating_price_yuan_per_mwh,
    cast(all_in_flat_price - floating_price as decimal(18, 3)) as fixed_price_yuan_per_mwh,
    cast(tou_price as decimal(18, 3)) as tou_price_yuan_per_mwh,
    cast(all_in_flat_price + tou_price as decimal(18, 3)) as all_in_price_yuan_per_mwh,
    {{ billed('mwh', 'tou_price') }} as tou_yuan
from with_prices
