-- Beijing green 六: environmental value goes by the least of contract, output and use, in whole MWh.
with counted as (
    select
        *,
        cast(floor({{ smaller('seller_side_mwh', 'buyer_side_mwh') }}) as decimal(18, 0)) as certificates
    from {{ ref('int_certificate_sides') }}
)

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
    {{ priced_if_any('certificates', 'environmental_price') }} as amount_yuan
from counted
