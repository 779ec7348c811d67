-- Each month under Jibei's plan that has readings or contracts, with its parameters side by side.
with market_months as (
    select * from {{ ref('int_market_months') }}
    where market = 'jibei'
),

months as (
    select month from market_months
    union
    select month from {{ ref('stg_contracts') }}
)

select
    months.month,
    coalesce(market_months.is_settled, false) as is_settled,
    settings.whole_market,
    sharp_ratio.value as sharp_ratio,
    peak_ratio.value as peak_ratio,
    1 as flat_ratio,
    valley_ratio.value as valley_ratio,
    deep_valley_ratio.value as deep_valley_ratio,
    valley_surcharge.value as valley_surcharge,
    generator_band_rate.value as generator_band_rate,
    generator_d1.value as generator_d1,
    generator_d2.value as generator_d2,
    annual_cover_share.value as annual_cover_share,
    heating_cover_share.value as heating_cover_share,
    cover_price_share.value as cover_price_share,
    {{ r3(times('average_spread.value', 'contract_spread_factor.value')) }} as spread_limit,
    {{ r3(times('average_spread.value', 'margin_factor.value')) }} as margin_limit,
    deviation_gain_share.value as deviation_gain_share
from months
inner join {{ ref('stg_rule_editions') }} as editions
    on editions.market = 'jibei' and {{ in_force('editions', 'months.month') }}
cross join {{ ref('stg_run_settings') }} as settings
left join market_months on months.month = market_months.month
{{ join_parameter('sharp_ratio', 'editions.market', 'months.month') }}
{{ join_parameter('peak_ratio', 'editions.market', 'months.month') }}
{{ join_parameter('valley_ratio', 'editions.market', 'months.month') }}
{{ join_parameter('deep_valley_ratio', 'editions.market', 'months.month') }}
{{ join_parameter('valley_surcharge', 'editions.market', 'months.month') }}
{{ join_parameter('generator_band_rate', 'editions.market', 'months.month') }}
{{ join_parameter('generator_d1', 'editions.market', 'months.month') }}
{{ join_parameter('generator_d2', 'editions.market', 'months.month') }}
{{ join_parameter('annual_cover_share', 'editions.market', 'months.month') }}
{{ join_parameter('heating_cover_share', 'editions.market', 'months.month') }}
{{ join_parameter('cover_price_share', 'editions.market', 'months.month') }}
{{ join_parameter('average_spread', 'editions.market', 'months.month') }}
{{ join_parameter('contract_spread_factor', 'editions.market', 'months.month') }}
{{ join_parameter('margin_factor', 'editions.market', 'months.month') }}
{{ join_parameter('deviation_gain_share', 'editions.market', 'months.month') }}
