-- Beijing green 六: a seller delivers its green contracts in full or, if short, pro rata (interpretation).
with sold as (
    select
        contracts.contract_id,
        contracts.month,
        contracts.seller_id,
        contracts.mwh,
        sellers.metered_mwh,
        sum(contracts.mwh) over (partition by contracts.seller_id, contracts.month) as sold_mwh
    from {{ ref('int_contracts') }} as contracts
    inner join {{ ref('int_participant_months') }} as sellers
        on contracts.seller_id = sellers.participant_id and contracts.month = sellers.month
    where contracts.kind = 'green'
),

shared as (
    {{ allocate('sold', 'metered_mwh', 'mwh', per='seller_id, month', tie='contract_id', scale=3, into='share_mwh') }}
)

select
    contract_id,
    month,
    seller_id,
    case when metered_mwh >= sold_mwh or mwh = 0 then mwh else share_mwh end as seller_side_mwh
from shared
