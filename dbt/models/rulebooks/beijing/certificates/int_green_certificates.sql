-- Beijing green 六: each contract's environmental value, and each side's compensation for falling short.
select
    contract_id,
    month,
    seller_id,
    buyer_id,
    cast(contract_mwh as decimal(18, 3)) as contract_mwh,
    seller_side_mwh,
    buyer_side_mwh,
    certificates,
    cast(environmental_price as decimal(18, 3)) as environmental_price_yuan_per_mwh,
    case
        when coalesce(seller_compensation_price, 0) = 0 then 0
        else {{ priced('contract_mwh - seller_side_mwh', 'seller_compensation_price') }}
    end as seller_compensation_yuan,
    case
        when coalesce(buyer_compensation_price, 0) = 0 then 0
        else {{ priced('contract_mwh - buyer_side_mwh', 'buyer_compensation_price') }}
    end as buyer_compensation_yuan,
    {{ priced_if_any('certificates', 'environmental_price') }} as amount_yuan,
    carried_mwh
from {{ ref('int_certificate_counts') }}
