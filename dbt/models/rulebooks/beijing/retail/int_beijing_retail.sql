-- Beijing 六(二): a retail user's green and other energy, each at its retailer's average price plus a service fee.
with agreed as (
    select
        *,
        service_fee + case
            when share_ratio = 0 then 0
            else {{ r3(times('share_ratio', 'benchmark_price - base_price')) }}
        end as agreed_service_price
    from {{ ref('int_beijing_packages') }}
    where is_by_service
),

limited as (
    select
        *,
        cast(metered_mwh - green_mwh as decimal(18, 3)) as other_mwh,
        cast(case
            when agreed_service_price > fee_cap then fee_cap
            when agreed_service_price < fee_floor then fee_floor
            else agreed_service_price
        end as decimal(18, 3)) as service_price
    from agreed
),

prices as (
    select
        *,
        cast(base_price + service_price as decimal(18, 3)) as retail_price,
        cast(green_base_price + green_fee as decimal(18, 3)) as green_price
    from limited
)

select
    *,
    {{ priced_if_any('other_mwh', 'retail_price') }} as other_yuan,
    {{ priced_if_any('green_mwh', 'green_price') }} as green_yuan
from prices
