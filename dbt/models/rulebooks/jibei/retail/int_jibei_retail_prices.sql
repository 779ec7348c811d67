-- Jibei 五3: each retail user's flat price, at most the spread limit above its retailer's average flat price.
-- The caps need the retailer's own figures, which a workspace that holds only the user does not have.
with packages as (
    select
        packages.*,
        retailers.flat_average_price as retailer_price,
        base_prices.monthly_price as market_price,
        months.spread_limit,
        coalesce(retailers.has_contracts, false) or (retailers.month is not null and months.whole_market)
            as is_retailer_held
    from {{ ref('int_retail_deviations') }} as packages
    inner join {{ ref('int_jibei_months') }} as months on packages.month = months.month
    inner join {{ ref('int_jibei_base_prices') }} as base_prices
        on packages.month = base_prices.month and base_prices.period = 'flat'
    left join {{ ref('int_jibei_settlements') }} as retailers
        on packages.retailer_id = retailers.participant_id and packages.month = retailers.month
    where packages.market = 'jibei'
),

terms as (
    select
        *,
        case package when 'fixed_fee' then 'service_fee' when 'fixed_spread' then 'spread' else 'price' end as term,
        case package when 'fixed_fee' then service_fee when 'fixed_spread' then spread else price end as agreed_term,
        case package when 'fixed_fee' then retailer_price when 'fixed_spread' then market_price else 0 end as base_price
    from packages
),

agreed as (
    select
        *,
        base_price + agreed_term as agreed_price,
        retailer_price + spread_limit as highest_price
    from terms
)

select
    *,
    cast(if(agreed_price > highest_price, highest_price, agreed_price) as decimal(18, 3)) as flat_price
from agreed
