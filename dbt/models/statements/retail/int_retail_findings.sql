-- Beijing 六, Tianjin 二: users without a package, and retail charges that are withheld for a cause that no other
-- blocker gives.
with found as (
    {{ from_rulebooks('findings') }}
),

named as (
    select distinct
        participant_id,
        month
    from found
    where severity = 'blocker'
),

users as (
    select
        users.*,
        named.month is not null as is_named,
        settled.wholesale_method = 'bands' and (users.share_ratio <> 0 or users.user_share is not null)
            as is_banded_share,
        bool_or(named.month is not null or users.metered_mwh is null)
            over (partition by users.retailer_id, users.month) as is_any_user_blocked
    from {{ ref('int_retail_deviations') }} as users
    inner join {{ ref('int_participant_months') }} as settled
        on users.participant_id = settled.participant_id and users.month = settled.month
    left join named on users.participant_id = named.participant_id and users.month = named.month
),

withheld as (
    select
        users.participant_id,
        users.month,
        users.source_file,
        users.source_line,
        case
            when retailers.month is null and (users.package <> 'fixed_spread' or users.benchmark_price is not null)
                then {{ say('it rests on the contracts of {users.retailer_id}, which is not settled here') }}
            when users.benchmark_price is null and (users.package = 'fixed_spread' or users.is_banded_share)
                then {{ say('its region has no coal benchmark that month. Supply benchmark_prices') }}
            -- A rulebook with a wholesale method of its own says which of its prices is missing.
            when retailers.wholesale_method <> 'bands' then null
            when named_retailers.month is not null or users.is_any_user_blocked then null
            when retailers.wholesale_method = 'bands' and auctions.auction_price is null
                then {{ say('its market has no auction volume that month. Supply auction_results') }}
            else {{ say('a price of {users.retailer_id} is missing that month') }}
        end as cause
    from {{ ref('int_retail_payments') }} as charges
    inner join users on charges.participant_id = users.participant_id and charges.month = users.month
    left join {{ ref('int_participant_months') }} as retailers
        on users.retailer_id = retailers.participant_id and users.month = retailers.month
    left join named as named_retailers
        on users.retailer_id = named_retailers.participant_id and users.month = named_retailers.month
    left join {{ ref('int_auction_prices') }} as auctions
        on users.market = auctions.market and users.month = auctions.month
    where
        not users.is_named and charges.metered_mwh is not null
        and (charges.energy_yuan is null or charges.deviation_yuan is null)
)

select
    {{ finding('blocker', 'retail_charge_withheld', say(
        'A retail charge of {participant_id} in {month:month} is withheld: {cause}.'
    ), file='source_file', line='source_line', participant_id='participant_id', month='month') }}
from withheld
where cause is not null
union all
select
    {{ finding('blocker', 'retail_package_missing', say(
        'Retail user {participant_id} has no package in {month:month}, so its energy is neither charged nor counted '
        'for a retailer. Supply its row in retail_contracts, or end the validity of its meters.'
    ), participant_id='participant_id', month='month') }}
from {{ ref('int_unbound_retail_users') }}
