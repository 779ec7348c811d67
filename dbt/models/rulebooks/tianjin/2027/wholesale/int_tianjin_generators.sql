-- Tianjin 2027 Art. 31, 40, 45(一): over-generation is paid the base price, and a shortfall costs the higher of that
-- and the generator's own average. What a shortfall costs above the base price is the fund's gain.
with contracts as (
    select
        participant_id,
        month,
        sum(mwh) as contract_mwh,
        sum(value_yuan) as value_yuan,
        sum(amount_yuan) as contract_yuan
    from {{ ref('int_tianjin_legs') }}
    where mwh <> 0
    group by participant_id, month
),

positions as (
    select
        generators.participant_id,
        generators.month,
        generators.market,
        generators.base_price,
        contracts.month is not null as has_contracts,
        {{ r3('coalesce(contracts.contract_mwh, 0)') }} as contract_mwh,
        {{ r2('coalesce(contracts.contract_yuan, 0)') }} as contract_yuan,
        {{ r3('generators.metered_mwh') }} as metered_mwh,
        {{ r3('generators.metered_mwh - coalesce(contracts.contract_mwh, 0)') }} as deviation_mwh,
        case
            when contracts.contract_mwh > 0 then {{ divide('contracts.value_yuan', 'contracts.contract_mwh', 3) }}
        end as average_price,
        over_generation_factor.value as over_generation_factor,
        shortfall_factor.value as shortfall_factor
    from {{ ref('int_tianjin_parties') }} as generators
    left join contracts on generators.participant_id = contracts.participant_id and generators.month = contracts.month
    {{ join_parameter('over_generation_factor', 'generators.market', 'generators.month') }}
    {{ join_parameter('shortfall_factor', 'generators.market', 'generators.month') }}
    where generators.role = 'generator'
),

compared as (
    select
        *,
        if(deviation_mwh < 0 and average_price > base_price, average_price, base_price) as reference_price,
        case
            when deviation_mwh < 0 then shortfall_factor
            when deviation_mwh >= 0 then over_generation_factor
        end as factor,
        {{ smaller('deviation_mwh', '0') }} as shortfall_mwh
    from positions
),

with_prices as (
    select
        *,
        {{ r3(times('reference_price', 'factor')) }} as deviation_price
    from compared
)

select
    *,
    cast(null as decimal(18, 3)) as auction_price_yuan_per_mwh,
    {{ priced_if_any('deviation_mwh', 'deviation_price') }} as deviation_yuan,
    {{ priced_if_any('shortfall_mwh', 'base_price - deviation_price') }} as gain_yuan
from with_prices
