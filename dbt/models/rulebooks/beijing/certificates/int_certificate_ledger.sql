-- Beijing green 七: certificates move from generator to buyer, and from a retailer on to its users.
-- Each move is two entries, one for either party.
with moves as (
    select
        contract_id,
        month,
        'wholesale' as stage,
        seller_id as from_id,
        buyer_id as to_id,
        certificates,
        amount_yuan
    from {{ ref('int_green_certificates') }}
    union all
    select
        contract_id,
        month,
        'retail' as stage,
        retailer_id as from_id,
        participant_id as to_id,
        certificates,
        amount_yuan
    from {{ ref('int_user_certificates') }}
)

select
    moves.contract_id,
    moves.month,
    if(ends.is_receiver, moves.to_id, moves.from_id) as participant_id,
    if(ends.is_receiver, moves.from_id, moves.to_id) as counterparty_id,
    moves.stage,
    if(ends.is_receiver, moves.certificates, -moves.certificates) as certificates,
    if(ends.is_receiver, moves.amount_yuan, -moves.amount_yuan) as amount_yuan
from moves
cross join (values (true), (false)) as ends (is_receiver)
where coalesce(moves.certificates <> 0, true)
