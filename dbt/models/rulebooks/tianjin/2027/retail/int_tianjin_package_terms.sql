-- Tianjin 2027 retail Art. 9: each package with its retailer's average over all books, which is the over-use price if
-- it has no contracts. In a workspace of part of the market, a retailer with no contract at all is not one that bought
-- nothing: its contracts are elsewhere.
with traders as (
    select distinct participant_id from {{ ref('int_contract_legs') }}
),

packages as (
    select
        users.*,
        contracts.own_average_price,
        retailers.over_use_price,
        coalesce(contracts.green_mwh, 0) > 0 as has_green_contracts,
        retailers.month is not null and (settings.whole_market or traders.participant_id is not null)
            as is_retailer_here,
        -- The package's form calls the user's share 价差分成比例, which is read as share_ratio.
        if(users.package = 'price_all_in', all_in_share.value, coalesce(users.user_share, users.share_ratio)) as share,
        if(users.package = 'price_all_in', all_in_allowance.value, 0) as allowance,
        if(users.package = 'price_all_in', 0, users.penalty_rate) as rate
    from {{ ref('int_retail_deviations') }} as users
    cross join {{ ref('stg_run_settings') }} as settings
    left join {{ ref('int_tianjin_parties') }} as retailers
        on users.retailer_id = retailers.participant_id and users.month = retailers.month
    left join traders on users.retailer_id = traders.participant_id
    left join {{ ref('int_contract_totals') }} as contracts
        on users.retailer_id = contracts.participant_id and users.month = contracts.month
    {{ join_parameter('all_in_share', 'users.market', 'users.month') }}
    {{ join_parameter('all_in_allowance', 'users.market', 'users.month') }}
    where users.market = 'tianjin' and users.package in ('price_and_share', 'price_all_in')
)

select
    *,
    case
        when own_average_price is not null then 'contracts'
        when retailer_average is not null then 'stated'
        when is_retailer_here then 'over_use'
        else 'unknown'
    end as average_basis,
    coalesce(own_average_price, retailer_average, if(is_retailer_here, over_use_price, null)) as average_price
from packages
