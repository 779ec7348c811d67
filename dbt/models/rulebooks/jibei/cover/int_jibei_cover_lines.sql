-- Jibei 五2(1), 五2(2): the charge for contract cover. It is negative for a generator, which pays it.
select
    participant_id,
    month,
    'jibei_contract_cover' as line_type,
    '' as reference,
    if(fund_group = 'coal', -short_mwh, short_mwh) as mwh,
    price as price_yuan_per_mwh,
    if(fund_group = 'coal', -charge_yuan, charge_yuan) as amount_yuan,
    if(fund_group = 'coal', 'Jibei 五2(2)', 'Jibei 五2(1)') as rule,
    {{ say(
        '{energy_mwh} × {cover_share:percent}% − {contract_mwh} = {short_mwh} MWh × '
        '[{average_price} × {cover_price_share:percent}% = {price}] = {charge_yuan}'
    ) }} as formula,
    if(fund_group = 'coal', 'jibei_annual_contracts,jibei_generator_type', 'jibei_annual_contracts') as interpretations,
    source_file,
    source_line
from {{ ref('int_jibei_cover') }}
where charge_yuan is distinct from 0
