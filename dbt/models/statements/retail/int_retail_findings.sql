-- Beijing 六, Tianjin 二: retail charges that are withheld, and users without a package.
with withheld as (
    select
        users.participant_id,
        users.month,
        users.source_file,
        users.source_line,
        case
            when retailers.month is null and (users.package <> 'fixed_spread' or users.benchmark_price is not null)
                then {{ say('it rests on the contracts of {users.retailer_id}, which is not settled here') }}
            when users.benchmark_price is null and (users.package = 'fixed_spread' or users.share_ratio <> 0)
                then {{ say('its region has no coal benchmark that month. Supply benchmark_prices') }}
            when retailers.wholesale_method = 'bands' and auctions.auction_price is null
                then {{ say('its market has no auction volume that month. Supply auction_results') }}
            else {{ say('a price of {users.retailer_id}, or a reading of another of its users, is missing that month') }}
        end as cause
    from {{ ref('int_retail_payments') }} as charges
    inner join {{ ref('int_retail_deviations') }} as users
        on charges.participant_id = users.participant_id and charges.month = users.month
    left join {{ ref('int_participant_months') }} as retailers
        on users.retailer_id = retailers.participant_id and users.month = retailers.month
    left join {{ ref('int_auction_prices') }} as auctions
        on users.market = auctions.market and users.month = auctions.month
    where charges.metered_mwh is not null and (charges.energy_yuan is null or charges.deviation_yuan is null)
)

select
    {{ finding('blocker', 'retail_charge_withheld', say(
        'A retail charge of {participant_id} in {month:month} is withheld: {cause}.'
    ), file='source_file', line='source_line', participant_id='participant_id', month='month') }}
from withheld
union all
select
    {{ finding('blocker', 'retail_package_missing', say(
        'Retail user {participant_id} has no package in {month:month}, so its energy is neither charged nor counted '
        'for a retailer. Supply its row in retail_contracts, or end the validity of its meters.'
    ), participant_id='participant_id', month='month') }}
from {{ ref('int_unbound_retail_users') }}
