-- Tianjin 2027 green Art. 40 to 43: a contract earns the least of its volume, its output and its use, in whole MWh; a
-- retailer's earns what its users' allotments do. Each side compensates the other for what it fell short.
with contracts as (
    select * from {{ ref('int_tianjin_green_contracts') }}
),

of_users as (
    select
        contract_id,
        month,
        {{ strict_sum('used_mwh') }} as used_mwh,
        {{ strict_sum('certificates') }} as certificates
    from {{ ref('int_tianjin_green_deliveries') }}
    group by contract_id, month
),

by_use as (
    {{ allocate('contracts', 'buyer_metered_mwh', 'contract_mwh', 'buyer_id, month', 'contract_id', 3, 'part_mwh') }}
),

sides as (
    select
        by_use.*,
        by_use.buyer_basis = 'metered' and by_use.buyer_role = 'retailer' as is_by_users,
        if(of_users.month is null, 0, of_users.certificates) as users_certificates,
        cast(case
            when by_use.buyer_basis = 'stated' then least(by_use.stated_buyer_mwh, by_use.contract_mwh)
            when by_use.buyer_basis = 'assumed' then by_use.contract_mwh
            when by_use.buyer_basis = 'unknown' then null
            when by_use.buyer_role <> 'retailer' then {{ smaller('by_use.part_mwh', 'by_use.contract_mwh') }}
            when of_users.month is null then 0
            else {{ smaller('of_users.used_mwh', 'by_use.contract_mwh') }}
        end as decimal(18, 3)) as buyer_side_mwh
    from by_use
    left join of_users on by_use.contract_id = of_users.contract_id and by_use.month = of_users.month
),

counted as (
    select
        *,
        cast(case
            when is_by_users then users_certificates
            else floor({{ smaller('seller_side_mwh', 'buyer_side_mwh') }})
        end as decimal(18, 0)) as certificates,
        contract_mwh - seller_side_mwh as seller_short_mwh,
        contract_mwh - buyer_side_mwh as buyer_short_mwh
    from sides
)

select
    contract_id,
    month,
    seller_id,
    buyer_id,
    is_seller_settled,
    is_buyer_settled,
    is_by_users,
    seller_basis,
    buyer_basis,
    fuel,
    contract_mwh,
    seller_side_mwh,
    buyer_side_mwh,
    certificates,
    environmental_price,
    {{ priced_if_any('certificates', 'environmental_price') }} as value_yuan,
    {{ r3('seller_short_mwh') }} as seller_short_mwh,
    {{ r3('buyer_short_mwh') }} as buyer_short_mwh,
    seller_compensation_price,
    buyer_compensation_price,
    {{ billed('seller_short_mwh', 'coalesce(seller_compensation_price, 0)') }} as seller_compensation_yuan,
    {{ billed('buyer_short_mwh', 'coalesce(buyer_compensation_price, 0)') }} as buyer_compensation_yuan,
    source_file,
    source_line
from counted
