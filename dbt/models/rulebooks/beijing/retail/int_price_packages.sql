-- Beijing 2026 六(二), 六(三): the three packages that agree a price, and the charge on deviation beyond a tolerance.
with terms as (
    select
        users.*,
        {{ r3(times('users.benchmark_price', '1 - price_band.value')) }} as floor_price,
        {{ r3(times('users.benchmark_price', '1 + price_band.value')) }} as ceiling_price,
        {{ larger('users.agreed_price - users.average_price', '0') }} as above_average_price,
        abs(coalesce(if(users.deviation_mwh > 0, users.over_tolerance, users.under_tolerance), 0)) as tolerance,
        -- Without a price of its own, green energy is charged with the rest.
        if(users.agreed_green_price is null, 0, users.green_mwh) as apart_mwh
    from {{ ref('int_beijing_packages') }} as users
    {{ join_parameter('price_band', 'users.market', 'users.month') }}
    where not users.is_by_service
),

asked as (
    select
        *,
        cast(round(case package
            when 'fixed_spread' then average_price + spread
            when 'price_and_share' then agreed_price - {{ times('above_average_price', 'user_share') }}
        end, 3) as decimal(18, 3)) as asked_price,
        abs(deviation_mwh) - {{ r3(times('tolerance', 'contract_mwh')) }} as past_tolerance_mwh
    from terms
),

limited as (
    select
        *,
        cast(case
            when package = 'fixed_price' then agreed_price
            when asked_price < floor_price then floor_price
            else {{ smaller('asked_price', 'ceiling_price') }}
        end as decimal(18, 3)) as retail_price,
        cast(metered_mwh - apart_mwh as decimal(18, 3)) as other_mwh,
        cast({{ larger('past_tolerance_mwh', '0') }} as decimal(18, 3)) as beyond_mwh
    from asked
)

select
    *,
    {{ priced_if_any('other_mwh', 'retail_price') }} as other_yuan,
    {{ priced_if_any('apart_mwh', 'agreed_green_price') }} as green_yuan,
    if(beyond_price = 0, 0, {{ priced('beyond_mwh', 'beyond_price') }}) as deviation_yuan
from limited
