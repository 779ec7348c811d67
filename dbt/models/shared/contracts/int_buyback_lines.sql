-- A volume that is bought back leaves its contract, and the difference of the two prices stays due on it.
-- No text sets this: it is what the parties agreed. A plain cancellation has no price and no line.
with buybacks as (
    select
        reductions.*,
        contracts.seller_id,
        contracts.buyer_id,
        contracts.kind,
        coalesce(reductions.original_price, contracts.price) as contract_price,
        coalesce(reductions.original_price, contracts.price) - reductions.price as difference_price
    from {{ ref('stg_contract_reductions') }} as reductions
    inner join {{ ref('int_contracts') }} as contracts
        on reductions.contract_id = contracts.contract_id and reductions.month = contracts.month
    where reductions.price is not null and reductions.mwh > 0
),

parties as (
    select
        buybacks.*,
        settled.participant_id,
        -- Whoever gives a transfer has it on its statement as a negative volume.
        if(buybacks.kind = 'transfer' and not sides.is_buyer, -buybacks.mwh, buybacks.mwh) as signed_mwh
    from buybacks
    cross join (values (true), (false)) as sides (is_buyer)
    inner join {{ ref('int_participant_months') }} as settled
        on
            if(sides.is_buyer, buybacks.buyer_id, buybacks.seller_id) = settled.participant_id
            and buybacks.month = settled.month
),

amounts as (
    select
        *,
        {{ priced('signed_mwh', 'difference_price') }} as amount_yuan
    from parties
)

select
    participant_id,
    month,
    'contract_buyback' as line_type,
    concat_ws(' ', contract_id, period, reference) as reference,
    signed_mwh as mwh,
    difference_price as price_yuan_per_mwh,
    amount_yuan,
    'Contract terms' as rule,
    {{ say('{signed_mwh} MWh × [{contract_price} − {price} = {difference_price}] = {amount_yuan}') }} as formula,
    cast(null as string) as interpretations,
    source_file,
    source_line
from amounts
where amount_yuan <> 0
