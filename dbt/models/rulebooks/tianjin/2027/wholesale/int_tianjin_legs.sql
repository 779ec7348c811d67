-- Tianjin 2027 Art. 4, 30, 39(三): each party's side of a contract, and the book that it is in.
-- A generator's side is grossed up by the grid's loss.
with legs as (
    select
        legs.*,
        if(legs.kind = 'green', coalesce(contracts.zone, 'inside') || '_green', 'conventional') as book,
        if(legs.role = 'generator', coalesce(contracts.loss_rate, 0), 0) as loss_rate
    from {{ ref('int_contract_legs') }} as legs
    inner join {{ ref('int_contracts') }} as contracts
        on legs.contract_id = contracts.contract_id and legs.month = contracts.month
    where legs.market = 'tianjin' and legs.wholesale_method = 'books' and legs.is_settleable
),

grossed_up as (
    select
        *,
        {{ divide('mwh', '1 - loss_rate', 3) }} as counted_mwh
    from legs
)

select
    participant_id,
    month,
    contract_id,
    role,
    kind,
    book,
    mwh as traded_mwh,
    loss_rate,
    counted_mwh as mwh,
    price,
    {{ times('counted_mwh', 'price') }} as value_yuan,
    {{ priced('counted_mwh', 'price') }} as amount_yuan,
    source_file,
    source_line
from grossed_up
