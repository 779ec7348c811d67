-- Beijing 四(三); JJJ Art. 31: the all-in price of each period. Energy is already charged, at the flat price or by
-- period, so a period adds only what has not floated yet.
with period_prices as (
    select * from {{ ref('int_market_period_prices') }}
),

floated_charges as (
    select
        participant_id,
        month,
        period,
        {{ strict_sum('tou_yuan') }} as tou_yuan
    from {{ ref('int_floated_charges') }}
    group by participant_id, month, period
),

periods as (
    select
        energy.participant_id,
        energy.month,
        energy.period,
        energy.mwh,
        tariffs.energy_floats,
        tariffs.tariff_price,
        tariffs.floating_tariff_price,
        {{ of_period('energy.period', 'tariffs', 'ratio') }} as ratio,
        if(tariffs.energy_floats = 'by_market', period_prices.price_yuan_per_mwh, tariffs.energy_price) as energy_price,
        if(tariffs.energy_floats = 'by_market', 0, tariffs.energy_price) + tariffs.floating_tariff_price
            as floating_price,
        if(tariffs.energy_floats = 'at_one_price', tariffs.energy_price, 0) as floating_energy_price,
        if(floated_charges.period is null, 0, floated_charges.tou_yuan) as charges_yuan
    from {{ ref('int_period_energy') }} as energy
    inner join {{ ref('int_bill_tariffs') }} as tariffs
        on energy.participant_id = tariffs.participant_id and energy.month = tariffs.month
    left join period_prices
        on
            energy.participant_id = period_prices.participant_id and energy.month = period_prices.month
            and energy.period = period_prices.period
    left join floated_charges
        on
            energy.participant_id = floated_charges.participant_id and energy.month = floated_charges.month
            and energy.period = floated_charges.period
),

-- The use price is what is charged on the period's metered energy: the time-of-use price, without the energy price
-- where that floats charge by charge.
with_prices as (
    select
        *,
        if(ratio = 1, 0, {{ r3(times('floating_price', 'ratio - 1')) }}) as tou_price,
        if(ratio = 1, 0, {{ r3(times('floating_energy_price + floating_tariff_price', 'ratio - 1')) }}) as use_price
    from periods
)

select
    participant_id,
    month,
    period,
    energy_floats,
    {{ r3('mwh') }} as mwh,
    {{ r6('ratio') }} as ratio,
    {{ r3('floating_price') }} as floating_price_yuan_per_mwh,
    {{ r3('energy_price + tariff_price - floating_price') }} as fixed_price_yuan_per_mwh,
    {{ r3('tou_price') }} as tou_price_yuan_per_mwh,
    {{ r3('energy_price + tariff_price + tou_price') }} as all_in_price_yuan_per_mwh,
    {{ billed('mwh', 'energy_price') }} as energy_yuan,
    {{ r3('floating_energy_price') }} as floating_energy_price,
    {{ r3('use_price') }} as use_price,
    {{ billed('mwh', 'use_price') }} as use_yuan,
    cast({{ billed('mwh', 'use_price') }} + charges_yuan as decimal(18, 2)) as tou_yuan
from with_prices
