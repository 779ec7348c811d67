-- Beijing 六(二), green 二; Beijing 2026 六(三): each retail user's package, its green energy and its retailer's prices.
-- Files write 比例分成 for two packages: with a share_ratio it shares the spread below the benchmark, and with an
-- agreed price or a user's share it is price_and_share.
with bound as (
    select
        users.*,
        retail_pricing.value is not null as has_price_packages,
        case
            when
                retail_pricing.value is not null and users.package = 'spread_share' and users.share_ratio is null
                and (users.price is not null or users.user_share is not null)
                then 'price_and_share'
            else users.package
        end as settled_package,
        case
            when coalesce(users.green_mwh, 0) = 0 then 0
            else {{ smaller('users.green_mwh', 'users.metered_mwh') }}
        end as wanted_green_mwh,
        retailers.month is not null as is_retailer_settled,
        retailers.green_contract_mwh,
        retailers.average_price,
        retailers.non_green_price as base_price,
        retailers.green_price as green_base_price
    from {{ ref('int_retail_deviations') }} as users
    left join {{ ref('int_wholesale_positions') }} as retailers
        on users.retailer_id = retailers.participant_id and users.month = retailers.month
    {{ join_term('retail_pricing', 'users.market', 'users.month') }}
    where users.market = 'beijing'
),

claims as (
    select
        participant_id,
        month,
        retailer_id,
        wanted_green_mwh,
        green_contract_mwh
    from bound
    where coalesce(wanted_green_mwh > 0, true)
),

rationed as (
    {{ allocate(
        'claims', 'green_contract_mwh', 'wanted_green_mwh', per='retailer_id, month', tie='participant_id', scale=3,
        into='ration_mwh'
    ) }}
)

select
    bound.participant_id,
    bound.month,
    bound.market,
    bound.retailer_id,
    bound.is_retailer_settled,
    bound.has_price_packages,
    bound.settled_package as package,
    bound.settled_package in ('fixed_fee', 'spread_share', 'fee_and_share') as is_by_service,
    bound.contract_mwh,
    bound.metered_mwh,
    bound.exempt_mwh,
    bound.deviation_mwh,
    bound.wanted_green_mwh,
    -- A ration is below what was wanted only where the retailer's green contracts fall short of its users' sum.
    cast(case
        when bound.wanted_green_mwh = 0 or bound.green_contract_mwh = 0 then 0
        else {{ smaller('bound.wanted_green_mwh', 'rationed.ration_mwh') }}
    end as decimal(18, 3)) as green_mwh,
    bound.benchmark_price,
    bound.average_price,
    bound.base_price,
    bound.green_base_price,
    bound.fee_floor,
    bound.fee_cap,
    coalesce(bound.service_fee, 0) as service_fee,
    coalesce(bound.share_ratio, 0) as share_ratio,
    coalesce(bound.deviation_share, 0) as deviation_share,
    coalesce(bound.green_fee, 0) as green_fee,
    bound.price as agreed_price,
    bound.spread,
    bound.user_share,
    bound.green_price as agreed_green_price,
    bound.over_tolerance,
    bound.under_tolerance,
    bound.u1,
    bound.u2,
    coalesce(bound.deviation_price, 0) as beyond_price,
    coalesce(bound.margin_share, 0) as margin_share,
    bound.source_file,
    bound.source_line
from bound
left join rationed on bound.participant_id = rationed.participant_id and bound.month = rationed.month
