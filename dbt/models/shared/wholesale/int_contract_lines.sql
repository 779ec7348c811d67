-- Beijing 三(二), 五; Tianjin 一: contracts are paid in full, whatever was metered.
-- The giver of a transfer keeps its original contract and has a negative line.
select
    legs.participant_id,
    legs.month,
    case legs.role when 'generator' then 'generator' when 'grid_agent' then 'agency' else 'wholesale' end
    || case when legs.kind = 'transfer' then '_transfer' else '_contract' end as line_type,
    legs.contract_id as reference,
    legs.mwh,
    legs.price as price_yuan_per_mwh,
    legs.amount_yuan,
    case legs.kind
        when 'transfer' then terms.transfer_article
        when 'green' then terms.green_contract_article
        else terms.contract_article
    end as rule,
    {{ say('{legs.mwh} MWh × {legs.price} = {legs.amount_yuan}') }} as formula,
    case when legs.role = 'generator' and legs.kind = 'transfer' then 'generator_transfer_terms' end as interpretations,
    legs.source_file,
    legs.source_line
from {{ ref('int_contract_legs') }} as legs
inner join {{ ref('int_participant_months') }} as settled
    on legs.participant_id = settled.participant_id and legs.month = settled.month
inner join {{ ref('int_wholesale_terms') }} as terms
    on legs.market = terms.market and {{ in_force('terms', 'legs.month') }}
where legs.is_settleable and legs.mwh <> 0
