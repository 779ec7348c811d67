-- Jibei 五1, 五2(2): a line for each contract and period. The giver of a transfer keeps its original contract and has a
-- negative line.
select
    parts.participant_id,
    parts.month,
    case parts.role when 'generator' then 'generator' when 'grid_agent' then 'agency' else 'wholesale' end
    || if(parts.kind = 'transfer', '_transfer', '_contract') as line_type,
    concat_ws(' ', parts.contract_id, parts.period) as reference,
    parts.mwh,
    parts.price as price_yuan_per_mwh,
    parts.amount_yuan,
    if(parts.is_export, 'Jibei 五2(2)', 'Jibei 五1') as rule,
    case
        when parts.is_price_by_ratio
            then {{ say(
                '{parts.mwh} MWh × [{parts.flat_price} × {parts.ratio:trim} = {parts.price}] = {parts.amount_yuan}'
            ) }}
        else {{ say('{parts.mwh} MWh × {parts.price} = {parts.amount_yuan}') }}
    end as formula,
    concat_ws(
        ',',
        case when parts.is_price_by_ratio then 'jibei_ratios' end,
        case when parts.is_delivery_assumed then 'jibei_exports' end,
        case when parts.role = 'generator' and parts.kind = 'transfer' then 'generator_transfer_terms' end
    ) as interpretations,
    parts.source_file,
    parts.source_line
from {{ ref('int_jibei_contract_periods') }} as parts
inner join {{ ref('int_participant_months') }} as settled
    on parts.participant_id = settled.participant_id and parts.month = settled.month
where parts.mwh is distinct from 0
