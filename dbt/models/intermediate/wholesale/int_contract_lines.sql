-- Beijing 三(二), 五; Tianjin 一: contracts are paid in full, whatever was metered. This is all that the grid's agency
-- purchase pays (Beijing 五(一)). The giver of a transfer keeps its original contract and has a negative line.
select
    {{ statement_line(
        "case legs.role when 'generator' then 'generator' when 'grid_agent' then 'agency' else 'wholesale' end
            || case when legs.kind = 'transfer' then '_transfer' else '_contract' end",
        'legs.amount_yuan',
        "case
            when legs.market = 'tianjin' then 'Tianjin 一'
            when legs.kind = 'transfer' then 'Beijing 三(二)'
            when legs.kind = 'green' then 'Beijing green 六'
            else 'Beijing 五'
        end",
        say('{} MWh × {} = {}', 'legs.mwh', 'legs.price', 'legs.amount_yuan'),
        participant_id='legs.participant_id', month='legs.month', reference='legs.contract_id',
        mwh='legs.mwh', price='legs.price',
        readings="case when legs.role = 'generator' and legs.kind = 'transfer' then 'generator_transfer_terms' end",
        source_file='legs.source_file', source_line='legs.source_line'
    ) }}
from {{ ref('int_contract_legs') }} as legs
inner join {{ ref('int_participant_months') }} as settled
    on legs.participant_id = settled.participant_id and legs.month = settled.month
where legs.is_settleable and legs.mwh <> 0
