-- Tianjin 2027 Art. 27, 39 to 44: contracts at their own prices, exempt volume, and each deviation.
with legs as (
    select legs.*
    from {{ ref('int_tianjin_legs') }} as legs
    inner join {{ ref('int_tianjin_parties') }} as parties
        on legs.participant_id = parties.participant_id and legs.month = parties.month
    where legs.mwh <> 0
)

select
    participant_id,
    month,
    case role when 'generator' then 'generator' when 'grid_agent' then 'agency' else 'wholesale' end
    || if(kind = 'transfer', '_transfer', '_contract') as line_type,
    contract_id as reference,
    mwh,
    price as price_yuan_per_mwh,
    amount_yuan,
    case
        when kind = 'transfer' then 'Tianjin 2027 Art. 27'
        when role = 'generator' then 'Tianjin 2027 Art. 30, 40(一)'
        else 'Tianjin 2027 Art. 39(三)'
    end as rule,
    case
        when loss_rate = 0 then {{ say('{mwh} MWh × {price} = {amount_yuan}') }}
        else {{ say('[{traded_mwh} ÷ (1 − {loss_rate:trim}) = {mwh}] MWh × {price} = {amount_yuan}') }}
    end as formula,
    case when role = 'generator' and kind = 'transfer' then 'generator_transfer_terms' end as interpretations,
    source_file,
    source_line
from legs
union all
select
    participant_id,
    month,
    'exempt_energy' as line_type,
    '' as reference,
    exempt_mwh as mwh,
    exempt_price as price_yuan_per_mwh,
    exempt_yuan as amount_yuan,
    'Tianjin 三(一)' as rule,
    {{ say('{exempt_mwh} MWh × {exempt_price} = {exempt_yuan}') }} as formula,
    'exemption_in_conventional_book' as interpretations,
    null as source_file,
    null as source_line
from {{ ref('int_tianjin_wholesale_months') }}
where coalesce(exempt_mwh <> 0, true)
union all
select
    participant_id,
    month,
    'deviation' as line_type,
    book as reference,
    deviation_mwh as mwh,
    deviation_price as price_yuan_per_mwh,
    deviation_yuan as amount_yuan,
    if(role = 'retailer', 'Tianjin 2027 Art. 42, 43', 'Tianjin 2027 Art. 41, 43') as rule,
    case
        when deviation_mwh < 0 and average_price is not null
            then {{ say(
                '{used_mwh} − {contract_mwh} − ({exempt_mwh}) = {deviation_mwh} MWh × '
                '[min({base_price}, {average_price}) × {factor:trim} = {deviation_price}] = {deviation_yuan}'
            ) }}
        else {{ say(
            '{used_mwh} − {contract_mwh} − ({exempt_mwh}) = {deviation_mwh} MWh × '
            '[{base_price} × {factor:trim} = {deviation_price}] = {deviation_yuan}'
        ) }}
    end as formula,
    concat_ws(
        ',',
        case when deviation_mwh < 0 then 'book_average' end,
        case when role = 'retailer' and (book <> 'conventional' or used_mwh <> energy_mwh) then 'green_allotment' end
    ) as interpretations,
    null as source_file,
    null as source_line
from {{ ref('int_tianjin_books') }}
where day is null and coalesce(deviation_mwh <> 0, true)
union all
select
    participant_id,
    month,
    'generator_deviation' as line_type,
    '' as reference,
    deviation_mwh as mwh,
    deviation_price as price_yuan_per_mwh,
    deviation_yuan as amount_yuan,
    'Tianjin 2027 Art. 40(二)' as rule,
    case
        when deviation_mwh < 0
            then {{ say(
                '({metered_mwh} − {contract_mwh}) = {deviation_mwh} MWh × '
                '[max({base_price}, {average_price}) × {factor:trim} = {deviation_price}] = {deviation_yuan}'
            ) }}
        else {{ say(
            '({metered_mwh} − {contract_mwh}) = {deviation_mwh} MWh × '
            '[{base_price} × {factor:trim} = {deviation_price}] = {deviation_yuan}'
        ) }}
    end as formula,
    case when deviation_mwh < 0 then 'book_average' end as interpretations,
    null as source_file,
    null as source_line
from {{ ref('int_tianjin_generators') }}
where coalesce(deviation_mwh <> 0, true)
