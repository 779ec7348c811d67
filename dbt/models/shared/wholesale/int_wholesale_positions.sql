-- Beijing 五(一), 五(三); Tianjin 一(三), 三(一): each wholesale user's use against its contracts, less exemptions.
with corrections as (
    select * from {{ ref('int_earlier_year_energy') }}
),

retail_users as (
    select
        users.retailer_id,
        users.month,
        cast({{ strict_sum('users.approved_exempt_mwh') }} as decimal(18, 3)) as exempt_mwh,
        sum(corrections.corrected_mwh) as corrected_mwh
    from {{ ref('int_retail_deviations') }} as users
    left join corrections on users.participant_id = corrections.participant_id and users.month = corrections.month
    group by users.retailer_id, users.month
),

held as (
    select
        settled.participant_id,
        settled.month,
        settled.market,
        settled.role,
        settled.has_meter,
        settled.is_on_agency,
        cast(
            settled.metered_mwh - coalesce(corrections.corrected_mwh, retail_users.corrected_mwh, 0) as decimal(18, 3)
        ) as metered_mwh,
        coalesce(contracts.contract_mwh, 0) as contract_mwh,
        coalesce(contracts.contract_yuan, 0) as contract_yuan,
        coalesce(contracts.green_mwh, 0) as green_contract_mwh,
        auctions.auction_price,
        if(terms.averages_all_contracts, contracts.own_average_price, contracts.average_price) as contracts_price,
        coalesce(contracts.green_price, auctions.auction_price) as green_price,
        coalesce(contracts.non_green_price, auctions.auction_price) as non_green_price,
        contracts.highest_price,
        contracts.lowest_price,
        coalesce(exemptions.approved_mwh, 0) as approved_mwh,
        case when retail_users.month is null then 0 else retail_users.exempt_mwh end as users_exempt_mwh
    from {{ ref('int_participant_months') }} as settled
    inner join {{ ref('int_wholesale_terms') }} as terms
        on settled.market = terms.market and {{ in_force('terms', 'settled.month') }}
    left join {{ ref('int_contract_totals') }} as contracts
        on settled.participant_id = contracts.participant_id and settled.month = contracts.month
    left join {{ ref('int_auction_prices') }} as auctions
        on settled.market = auctions.market and settled.month = auctions.month
    left join {{ ref('int_exemptions') }} as exemptions
        on settled.participant_id = exemptions.participant_id and settled.month = exemptions.month
    left join corrections on settled.participant_id = corrections.participant_id and settled.month = corrections.month
    left join retail_users on settled.participant_id = retail_users.retailer_id and settled.month = retail_users.month
    -- A user on agency purchase is here only for contracts that it holds all the same.
    where settled.role in ('direct_user', 'retailer') and (not settled.is_on_agency or contracts.month is not null)
),

relieved as (
    select
        *,
        coalesce(contracts_price, auction_price) as average_price,
        case
            when is_on_agency then 0
            when role = 'retailer' then users_exempt_mwh
            else {{ exempted('metered_mwh - contract_mwh', 'approved_mwh') }}
        end as exempt_mwh
    from held
)

select
    *,
    cast(if(is_on_agency, 0, metered_mwh - contract_mwh - exempt_mwh) as decimal(18, 3)) as deviation_mwh,
    {{ priced_if_any('exempt_mwh', 'average_price') }} as exempt_yuan
from relieved
