-- Beijing 三(二), 五(一); Tianjin 一: each contract as a Beijing or Tianjin party holds it.
-- A positive volume is one that a generator must deliver, or that a buyer must use.
with legs as (
    {% for side, other in [('buyer', 'seller'), ('seller', 'buyer')] %}
        select
            {{ side }}_id as participant_id,
            {{ side }}_role as role,
            {{ side }}_market as market,
            {{ other }}_id as counterparty_id,
            {{ 'true' if side == 'buyer' else 'false' }} as is_buyer,
            seller_role,
            contract_id,
            month,
            kind,
            mwh,
            price,
            source_file,
            source_line
        from {{ ref('stg_contracts') }}
        where {{ side }}_market in ('beijing', 'tianjin')
        {{ 'union all' if not loop.last }}
    {% endfor %}
),

directed as (
    select
        *,
        case when is_buyer or (role = 'generator' and kind <> 'transfer') then mwh else -mwh end as signed_mwh,
        role <> 'retail_user' and not (role = 'generator' and is_buyer and kind <> 'transfer') as is_settleable
    from legs
)

select
    participant_id,
    month,
    contract_id,
    role,
    market,
    counterparty_id,
    kind,
    is_buyer,
    is_settleable,
    is_buyer and seller_role = 'generator' and kind <> 'transfer' and mwh > 0 as is_generator_contract,
    signed_mwh as mwh,
    price,
    {{ priced('signed_mwh', 'price') }} as amount_yuan,
    source_file,
    source_line
from directed
