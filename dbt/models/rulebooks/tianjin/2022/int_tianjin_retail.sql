-- Tianjin 二(一), 二(二): a retail user's price, and the surcharge on what it deviates beyond its tolerance.
-- These packages are also settled under a later edition.
with retailers as (
    select
        settled.participant_id,
        settled.month,
        coalesce(contracts.average_price, auctions.auction_price) as average_price
    from {{ ref('int_participant_months') }} as settled
    left join {{ ref('int_contract_totals') }} as contracts
        on settled.participant_id = contracts.participant_id and settled.month = contracts.month
    left join {{ ref('int_auction_prices') }} as auctions
        on settled.market = auctions.market and settled.month = auctions.month
    where settled.role = 'retailer'
),

terms as (
    select
        users.*,
        retailers.average_price,
        retailers.average_price + users.spread as spread_price,
        {{ r3(times('users.benchmark_price', '1 - price_band.value')) }} as floor_price,
        {{ r3(times('users.benchmark_price', '1 + price_band.value')) }} as ceiling_price,
        abs(coalesce(case when users.deviation_mwh > 0 then users.over_tolerance else users.under_tolerance end, 0))
            as tolerance,
        coalesce(case when users.deviation_mwh > 0 then users.u1 else users.u2 end, 1) as factor
    from {{ ref('int_retail_deviations') }} as users
    left join retailers on users.retailer_id = retailers.participant_id and users.month = retailers.month
    {{ join_parameter('price_band', 'users.market', 'users.month') }}
    where users.market = 'tianjin' and users.package in ('fixed_price', 'fixed_spread')
),

limited as (
    select
        *,
        cast(case
            when package = 'fixed_price' then price
            when spread_price < floor_price then floor_price
            else {{ smaller('spread_price', 'ceiling_price') }}
        end as decimal(18, 3)) as retail_price,
        abs(deviation_mwh) - {{ r3(times('tolerance', 'contract_mwh')) }} as past_tolerance_mwh
    from terms
),

surcharged as (
    select
        *,
        cast({{ larger('past_tolerance_mwh', '0') }} as decimal(18, 3)) as surcharged_mwh,
        case when factor = 1 then 0 else {{ r3(times('retail_price', 'abs(factor - 1)')) }} end as surcharge_price
    from limited
)

select
    participant_id,
    month,
    retailer_id,
    edition,
    package,
    contract_mwh,
    metered_mwh,
    exempt_mwh,
    deviation_mwh,
    average_price,
    spread,
    floor_price,
    ceiling_price,
    retail_price as price_yuan_per_mwh,
    tolerance,
    factor,
    surcharged_mwh,
    surcharge_price,
    {{ priced_if_any('metered_mwh', 'retail_price') }} as energy_yuan,
    {{ priced_if_any('surcharged_mwh', 'surcharge_price') }} as deviation_yuan,
    case when package = 'fixed_price' then 'nothing' else 'price' end as rests_on,
    source_file,
    source_line
from surcharged
