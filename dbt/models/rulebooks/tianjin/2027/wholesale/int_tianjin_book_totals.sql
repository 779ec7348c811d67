-- Tianjin 2027 Art. 39(三): a wholesale user's three books together, for a settled month or a projection.
with totals as (
    select
        participant_id,
        month,
        day,
        market,
        price_basis,
        energy_mwh,
        is_on_agency,
        {{ r3('sum(contract_mwh)') }} as contract_mwh,
        {{ r2('sum(contract_yuan)') }} as contract_yuan,
        {{ r3(strict_sum('exempt_mwh')) }} as exempt_mwh,
        {{ r2(strict_sum('deviation_yuan')) }} as deviation_yuan,
        {{ strict_sum('deviation_yuan - at_average_yuan') }} as above_average_yuan
    from {{ ref('int_tianjin_books') }}
    group by participant_id, month, day, market, price_basis, energy_mwh, is_on_agency
),

deviations as (
    select
        *,
        cast(if(is_on_agency, 0, energy_mwh - contract_mwh - exempt_mwh) as decimal(18, 3)) as deviation_mwh
    from totals
)

select
    *,
    case when contract_mwh > 0 then {{ divide('deviation_mwh', 'contract_mwh', 6) }} end as deviation_rate,
    {{ r2(larger('above_average_yuan', '0')) }} as extra_cost_yuan
from deviations
