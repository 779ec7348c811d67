-- Beijing green 六; Beijing 2026 annex Art. 23: a seller's output, pro rata over all its green contracts. Energy that is
-- paid the mechanism price earns no certificate.
with reserved as (
    {{ from_rulebooks('reserved_energy') }}
),

sold as (
    select
        contracts.contract_id,
        contracts.month,
        contracts.seller_id,
        contracts.mwh,
        reserved.month is not null as is_net,
        sellers.metered_mwh - if(reserved.month is null, 0, reserved.mwh) as available_mwh
    from {{ ref('int_contracts') }} as contracts
    inner join {{ ref('int_participant_months') }} as sellers
        on contracts.seller_id = sellers.participant_id and contracts.month = sellers.month
    {{ join_term('green_output', "'beijing'", 'contracts.month') }}
    left join reserved
        on
            contracts.seller_id = reserved.participant_id and contracts.month = reserved.month
            and green_output.value = 'net_of_mechanism'
    where contracts.kind = 'green'
),

shared as (
    {{ allocate(
        'sold', 'available_mwh', 'mwh', per='seller_id, month', tie='contract_id', scale=3, into='output_mwh'
    ) }}
)

select
    contract_id,
    month,
    is_net,
    output_mwh
from shared
