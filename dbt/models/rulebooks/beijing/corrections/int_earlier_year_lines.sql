-- Beijing 2026 八(八): energy that is corrected in a later year goes at the user's energy price of its month.
with corrections as (
    select
        energy.*,
        case
            when charges.month is null then positions.average_price
            when charges.metered_mwh = 0 then charges.retail_price
            else {{ divide('charges.energy_yuan', 'charges.metered_mwh', 3) }}
        end as energy_price
    from {{ ref('int_earlier_year_energy') }} as energy
    left join {{ ref('int_wholesale_positions') }} as positions
        on energy.participant_id = positions.participant_id and energy.month = positions.month
    left join {{ ref('int_package_charges') }} as charges
        on energy.participant_id = charges.participant_id and energy.month = charges.month
    where energy.market = 'beijing' and (positions.month is not null or charges.month is not null)
),

amounts as (
    select
        *,
        {{ priced('corrected_mwh', 'energy_price') }} as amount_yuan
    from corrections
)

select
    participant_id,
    month,
    'earlier_year_correction' as line_type,
    '' as reference,
    corrected_mwh as mwh,
    energy_price as price_yuan_per_mwh,
    amount_yuan,
    earlier_year_article as rule,
    {{ say('({metered_mwh} − {billed_mwh}) = {corrected_mwh} MWh × {energy_price} = {amount_yuan}') }} as formula,
    'earlier_year_price' as interpretations,
    cast(null as string) as source_file,
    cast(null as integer) as source_line
from amounts
