-- JJJ Art. 69: where heating users took less than was listed, the listings shrink in proportion.
with heating_use as (
    select
        month,
        -- Narrowed, because beside a 38-digit sum the published ratio would lose its last decimals.
        {{ r3('sum(metered_mwh)') }} as read_mwh,
        {{ r3(strict_sum('metered_mwh')) }} as metered_mwh
    from {{ ref('int_participant_months') }}
    where market = 'jjj_green' and user_class = 'heating' and role not in ('generator', 'retailer')
    group by month
),

listings as (
    select
        contracts.*,
        sum(contracts.mwh) over (partition by contracts.month) as own_listed_mwh
    from {{ ref('int_contracts') }} as contracts
    inner join {{ ref('int_market_months') }} as months
        on contracts.month = months.month and months.market = 'jjj_green' and months.is_settled
    where
        contracts.kind = 'heating_listing'
        and (contracts.seller_market = 'jjj_green' or contracts.buyer_market = 'jjj_green')
),

-- The ratio is taken / offered. A workspace that holds part of the market has it from the exchange.
with_ratio as (
    select
        listings.contract_id,
        listings.month,
        listings.seller_id,
        listings.buyer_id,
        listings.mwh,
        listings.source_file,
        listings.source_line,
        settings.whole_market,
        heating_use.month is not null as has_heating_users,
        published.round_up_from,
        published.round_up_through_contract_id,
        case
            when settings.whole_market then listings.own_listed_mwh
            when published.metered_mwh is not null then published.listed_mwh
            else 1
        end as offered,
        case
            when not settings.whole_market then coalesce(published.metered_mwh, published.heating_ratio)
            when heating_use.month is null then 0
            -- A reading that is still missing can only add to a use that already covers the listings.
            when heating_use.read_mwh >= listings.own_listed_mwh then heating_use.read_mwh
            else heating_use.metered_mwh
        end as taken
    from listings
    cross join {{ ref('stg_run_settings') }} as settings
    left join heating_use on listings.month = heating_use.month
    left join {{ ref('stg_published_heating_totals') }} as published
        on listings.month = published.month and not settings.whole_market
),

allocated as (
    {{ allocate('with_ratio', 'taken', 'mwh', per='month', tie='contract_id', scale=3, into='allocated_mwh') }}
),

-- Alone, a listing is cut to whole kWh, and rounded up as the exchange says that the whole market's split did.
claimed as (
    select
        *,
        {{ times('mwh * 1000', 'taken') }} as claim
    from allocated
),

floored as (
    select
        *,
        {{ floor_quotient('claim', 'offered') }} as floor_kwh
    from claimed
),

remainders as (
    select
        *,
        claim - {{ times('floor_kwh', 'offered') }} as remainder
    from floored
),

fractions as (
    select
        *,
        {{ from_units('floor_kwh', 3) }} as floor_mwh,
        {{ divide('remainder', 'offered', 6) }} as fraction_kwh
    from remainders
),

cut as (
    select
        *,
        case
            when mwh = 0 or taken >= offered then mwh
            when whole_market then allocated_mwh
            when fraction_kwh < coalesce(round_up_from, 0.5) then floor_mwh
            when fraction_kwh = round_up_from and contract_id > round_up_through_contract_id then floor_mwh
            else floor_mwh + 0.001
        end as cut_to_mwh
    from fractions
)

select
    contract_id,
    month,
    seller_id,
    buyer_id,
    mwh as listed_mwh,
    {{ r3('cut_to_mwh') }} as settled_mwh,
    taken,
    offered,
    case when taken < offered then fraction_kwh end as fraction_kwh,
    cut_to_mwh > floor_mwh as is_rounded_up,
    whole_market,
    has_heating_users,
    case
        when taken >= offered then cast(mwh as string)
        else {{ say('{mwh} × {taken:trim} ÷ {offered:trim}') }}
    end as volume_formula,
    source_file,
    source_line
from cut
