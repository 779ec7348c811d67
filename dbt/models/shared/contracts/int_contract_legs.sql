-- Beijing 三(二), 五(一); Tianjin 一: each contract as a party to a wholesale market holds it.
-- A positive volume is one that a generator must deliver, or that a buyer must use.
with contracts as (
    select * from {{ ref('int_contracts') }}
),

sides as (
    select sides.is_buyer from (values (true), (false)) as sides (is_buyer)
),

legs as (
    select
        contracts.*,
        sides.is_buyer,
        if(sides.is_buyer, contracts.buyer_id, contracts.seller_id) as participant_id,
        if(sides.is_buyer, contracts.buyer_role, contracts.seller_role) as role,
        if(sides.is_buyer, contracts.buyer_market, contracts.seller_market) as market,
        if(sides.is_buyer, contracts.seller_id, contracts.buyer_id) as counterparty_id
    from contracts
    cross join sides
),

directed as (
    select
        legs.*,
        wholesale_method.value as wholesale_method,
        if(legs.is_buyer or (legs.role = 'generator' and legs.kind <> 'transfer'), 1, -1) as direction,
        legs.role <> 'retail_user' and not (legs.role = 'generator' and legs.is_buyer and legs.kind <> 'transfer')
            as is_settleable
    from legs
    {{ join_term('wholesale_method', 'legs.market', 'legs.month') }}
    where wholesale_method.value is not null
)

select
    participant_id,
    month,
    contract_id,
    role,
    market,
    wholesale_method,
    counterparty_id,
    kind,
    is_buyer,
    is_settleable,
    is_buyer and seller_role = 'generator' and kind <> 'transfer' and mwh > 0 as is_generator_contract,
    direction,
    cast(direction * mwh as decimal(18, 3)) as mwh,
    price,
    {{ priced('direction * mwh', 'price') }} as amount_yuan,
    source_file,
    source_line
from directed
