-- JJJ Art. 15, 32: the text sets no price between a retailer and its user, who pays the package that they agreed, of
-- the kinds in Tianjin 二 (interpretation). A government price replaces the package and its deviation charge.
with purchases as (
    select
        buyer_id,
        month,
        sum(mwh) as mwh,
        sum({{ times('mwh', 'price') }}) as value_yuan
    from {{ ref('int_contracts') }}
    where buyer_market = 'jjj_green' and seller_role = 'generator' and kind <> 'transfer' and mwh > 0
    group by buyer_id, month
),

agreed as (
    select
        users.*,
        government.price as government_price,
        coalesce(government.source_file, users.source_file) as price_file,
        coalesce(government.source_line, users.source_line) as price_line,
        {{ divide('purchases.value_yuan', 'purchases.mwh', 3) }} as average_price,
        {{ r3(times('users.benchmark_price', '1 - price_band.value')) }} as floor_price,
        {{ r3(times('users.benchmark_price', '1 + price_band.value')) }} as ceiling_price,
        abs(coalesce(if(users.deviation_mwh > 0, users.over_tolerance, users.under_tolerance), 0)) as tolerance,
        coalesce(if(users.deviation_mwh > 0, users.u1, users.u2), 1) as factor
    from {{ ref('int_retail_deviations') }} as users
    left join {{ ref('int_government_prices') }} as government
        on users.participant_id = government.participant_id and users.month = government.month
    left join purchases on users.retailer_id = purchases.buyer_id and users.month = purchases.month
    {{ join_parameter('price_band', 'users.market', 'users.month') }}
    where users.market = 'jjj_green'
),

rated as (
    select
        *,
        case
            when government_price is not null then government_price
            when package = 'fixed_price' then price
            when package <> 'fixed_spread' then null
            when average_price + spread < floor_price then floor_price
            else {{ smaller('average_price + spread', 'ceiling_price') }}
        end as price_yuan_per_mwh,
        case
            when government_price is not null or factor = 1 then 0
            else abs(deviation_mwh) - {{ r3(times('tolerance', 'contract_mwh')) }}
        end as beyond_mwh
    from agreed
),

surcharges as (
    select
        *,
        if(beyond_mwh < 0, 0, beyond_mwh) as surcharged_mwh,
        {{ r3(times('price_yuan_per_mwh', 'abs(factor - 1)')) }} as surcharge_price
    from rated
)

select
    *,
    {{ priced_if_any('metered_mwh', 'price_yuan_per_mwh') }} as energy_yuan,
    {{ priced_if_any('surcharged_mwh', 'surcharge_price') }} as deviation_yuan,
    government_price is null and package = 'fixed_spread' as is_linked
from surcharges
