-- JJJ Art. 15, with the kinds and limits of Tianjin 二 (interpretation): packages that cannot be settled as they stand.
with judged as (
    select
        packages.participant_id,
        packages.month,
        packages.source_file,
        packages.source_line,
        case
            when packages.package not in ('fixed_price', 'fixed_spread')
                then {{ say('Package {packages.package} is not one of this market: fixed_price or fixed_spread.') }}
            when packages.package = 'fixed_price' and packages.price is null
                then {{ say('Package fixed_price needs a price.') }}
            when packages.package = 'fixed_spread' and packages.spread is null
                then {{ say('Package fixed_spread needs a spread.') }}
            when packages.price_yuan_per_mwh not between packages.floor_price and packages.ceiling_price
                then {{ say(
                    'The price {packages.price} is outside {packages.floor_price} to {packages.ceiling_price}. If it '
                    'is right, widen price_band of jjj_green in rule_parameters.'
                ) }}
            when packages.u1 not between 1 and retail_u1_max.value or packages.u2 not between retail_u2_min.value and 1
                then {{ say(
                    'u1 must be from 1 to {retail_u1_max.value:trim}, and u2 from {retail_u2_min.value:trim} to 1.'
                ) }}
            when users.buys_for_itself
                then {{ say('{packages.participant_id} has contracts beside its package, and is charged for both.') }}
        end as fault
    from {{ ref('int_green_packages') }} as packages
    inner join {{ ref('int_green_users') }} as users
        on packages.participant_id = users.participant_id and packages.month = users.month
    {{ join_parameter('retail_u1_max', 'packages.market', 'packages.month') }}
    {{ join_parameter('retail_u2_min', 'packages.market', 'packages.month') }}
    where packages.government_price is null and coalesce(packages.metered_mwh + packages.contract_mwh > 0, true)
)

select
    {{ finding(
        'blocker', 'green_package_unusable', 'fault', file='source_file', line='source_line',
        participant_id='participant_id', month='month'
    ) }}
from judged
where fault is not null
