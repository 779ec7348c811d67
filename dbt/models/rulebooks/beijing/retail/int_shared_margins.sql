-- Beijing 2026 六(三)3: a user's share of what its retailer's spread is above the limit, under every interpretation.
-- The wholesale cost has contracts and deviation, and no share of the fund.
with incomes as (
    select
        retailer_id,
        month,
        {{ strict_sum('metered_mwh') }} as sold_mwh,
        {{ strict_sum('energy_yuan') }} as income_yuan
    from {{ ref('int_package_charges') }}
    group by retailer_id, month
),

averages as (
    select
        users.participant_id,
        users.month,
        users.retailer_id,
        users.metered_mwh,
        users.margin_share,
        users.source_file,
        users.source_line,
        taken.deviation_bands,
        taken.deviation_price,
        taken.is_chosen,
        spread_limit_ratio.value as limit_ratio,
        average_spread.value as market_spread,
        {{ r3(times('spread_limit_ratio.value', 'average_spread.value')) }} as limit_spread,
        {{ divide('incomes.income_yuan', 'incomes.sold_mwh', 3) }} as retail_average,
        {{ divide('costs.paid_yuan', 'incomes.sold_mwh', 3) }} as wholesale_average
    from {{ ref('int_beijing_packages') }} as users
    inner join incomes on users.retailer_id = incomes.retailer_id and users.month = incomes.month
    inner join {{ ref('int_deviation_interpretations') }} as taken
        on users.market = taken.market and users.month = taken.month
    left join {{ ref('int_deviation_costs') }} as costs
        on
            users.retailer_id = costs.participant_id and users.month = costs.month
            and taken.deviation_bands = costs.deviation_bands and taken.deviation_price = costs.deviation_price
    {{ join_parameter('spread_limit_ratio', 'users.market', 'users.month') }}
    {{ join_parameter('average_spread', 'users.market', 'users.month') }}
    where users.has_price_packages and users.margin_share > 0 and coalesce(users.metered_mwh <> 0, true)
),

excesses as (
    select
        *,
        {{ larger('retail_average - wholesale_average - limit_spread', '0') }} as excess_spread
    from averages
),

prices as (
    select
        *,
        -{{ r3(times('excess_spread', 'margin_share')) }} as refund_price
    from excesses
)

select
    *,
    {{ priced('metered_mwh', 'refund_price') }} as refund_yuan
from prices
