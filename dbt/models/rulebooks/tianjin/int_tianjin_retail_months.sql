-- Tianjin 二; Tianjin 2027 retail Art. 15, green Art. 22: all that a user pays its retailer, under any package.
with packages as (
    select
        participant_id,
        month,
        retailer_id,
        package,
        contract_mwh,
        metered_mwh,
        exempt_mwh,
        deviation_mwh,
        price_yuan_per_mwh,
        energy_yuan,
        deviation_yuan,
        rests_on
    from {{ ref('int_tianjin_retail') }}
    union all
    select
        participant_id,
        month,
        retailer_id,
        package,
        contract_mwh,
        metered_mwh,
        exempt_mwh,
        deviation_mwh,
        price_yuan_per_mwh,
        energy_yuan,
        deviation_yuan,
        if(green_mwh > 0, 'volume', 'price') as rests_on
    from {{ ref('int_tianjin_packages') }}
)

select
    packages.*,
    if(green.month is null, 0, green.used_mwh) as green_mwh,
    if(green.month is null, 0, green.certificates) as certificates,
    if(green.month is null, 0, green.total_yuan) as certificate_yuan,
    if(corrections.month is null, 0, corrections.amount_yuan) as other_yuan
from packages
left join {{ ref('int_tianjin_retail_green') }} as green
    on packages.participant_id = green.participant_id and packages.month = green.month
left join {{ ref('int_tianjin_late_corrections') }} as corrections
    on packages.participant_id = corrections.participant_id and packages.month = corrections.month
