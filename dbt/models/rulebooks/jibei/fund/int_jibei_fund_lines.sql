-- Jibei 五4: a participant's share of the market's pool, and of its group's assessment charges.
select
    participant_id,
    month,
    line_type,
    '' as reference,
    cast(null as decimal(18, 3)) as mwh,
    cast(null as decimal(18, 3)) as price_yuan_per_mwh,
    amount_yuan,
    'Jibei 五4' as rule,
    case
        when role = 'generator' then {{ say('{surplus_yuan} × {mwh} / {pool_mwh} MWh = {amount_yuan}') }}
        else {{ say('−({surplus_yuan}) × {mwh} / {pool_mwh} MWh = {amount_yuan}') }}
    end as formula,
    if(pool in ('coal', 'renewables'), 'jibei_pools,jibei_generator_type', 'jibei_pools') as interpretations,
    source_file,
    source_line
from {{ ref('int_jibei_fund_shares') }}
where amount_yuan is distinct from 0
