-- Beijing 四(二), green plan 四(三); JJJ Art. 29, 65: an end user's bill, on top of what its market charges it.
with market as (
    select * from {{ ref('int_bill_market_totals') }}
),

time_of_use as (
    select
        participant_id,
        month,
        {{ strict_sum('tou_yuan') }} as tou_yuan,
        {{ strict_sum('energy_yuan') }} as energy_yuan
    from {{ ref('int_bill_periods') }}
    group by participant_id, month
),

charges as (
    select
        tariffs.participant_id,
        tariffs.month,
        tariffs.tariff_class,
        tariffs.metered_mwh,
        tariffs.energy_price,
        case
            when tariffs.energy_floats = 'by_market' then time_of_use.energy_yuan
            else {{ billed('tariffs.metered_mwh', 'tariffs.energy_price') }}
        end as energy_yuan,
        case when market.month is null then 0 else market.market_yuan end as market_yuan,
        time_of_use.tou_yuan,
        {{ billed('tariffs.metered_mwh', 'tariffs.regional_price') }} as regional_yuan,
        {{ billed('tariffs.metered_mwh', 'tariffs.line_loss_price') }} as line_loss_yuan,
        {{ billed('tariffs.metered_mwh', 'tariffs.transmission_price') }} as transmission_yuan,
        {{ billed('tariffs.metered_mwh', 'tariffs.system_operation_price') }} as system_operation_yuan,
        {{ billed('tariffs.metered_mwh', 'tariffs.government_funds_price') }} as government_funds_yuan,
        terms.basic_charge,
        case
            when terms.basic_charge is null then 0
            else {{ priced('terms.basic_quantity', 'terms.basic_price') }}
        end as basic_yuan,
        terms.power_factor,
        terms.power_factor_rate
    from {{ ref('int_bill_tariffs') }} as tariffs
    inner join {{ ref('int_bill_terms') }} as terms
        on tariffs.participant_id = terms.participant_id and tariffs.month = terms.month
    inner join time_of_use on tariffs.participant_id = time_of_use.participant_id and tariffs.month = time_of_use.month
    left join market on tariffs.participant_id = market.participant_id and tariffs.month = market.month
),

-- Neither environmental value nor government funds are in the power-factor adjustment's base.
with_base as (
    select
        *,
        energy_yuan + tou_yuan + regional_yuan + line_loss_yuan + transmission_yuan + system_operation_yuan
        + basic_yuan as power_factor_base_yuan
    from charges
),

adjusted as (
    select
        *,
        {{ billed('power_factor_base_yuan', 'power_factor_rate') }} as power_factor_yuan
    from with_base
),

totalled as (
    select
        *,
        market_yuan + tou_yuan + regional_yuan + line_loss_yuan + transmission_yuan + system_operation_yuan
        + government_funds_yuan + basic_yuan + power_factor_yuan as total_yuan
    from adjusted
)

select
    participant_id,
    month,
    tariff_class,
    cast(metered_mwh as decimal(18, 3)) as metered_mwh,
    cast(energy_price as decimal(18, 3)) as energy_price_yuan_per_mwh,
    cast(market_yuan as decimal(18, 2)) as market_yuan,
    cast(tou_yuan as decimal(18, 2)) as tou_yuan,
    regional_yuan,
    line_loss_yuan,
    transmission_yuan,
    system_operation_yuan,
    government_funds_yuan,
    basic_charge,
    cast(basic_yuan as decimal(18, 2)) as basic_yuan,
    cast(power_factor as decimal(18, 6)) as power_factor,
    cast(power_factor_rate as decimal(18, 6)) as power_factor_rate,
    cast(power_factor_base_yuan as decimal(18, 2)) as power_factor_base_yuan,
    power_factor_yuan,
    cast(total_yuan as decimal(18, 2)) as total_yuan,
    {{ divide('total_yuan', 'metered_mwh', 3) }} as average_price_yuan_per_mwh
from totalled
