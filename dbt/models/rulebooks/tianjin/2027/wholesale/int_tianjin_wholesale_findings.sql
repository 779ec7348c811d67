-- Tianjin 2027 Art. 40 to 43: the published figures that a month lacks. Their blockers name no participant, because
-- what rests on them is withheld and the rest of each statement stands.
with parties as (
    select * from {{ ref('int_tianjin_parties') }}
),

at_base_price as (
    select month from {{ ref('int_tianjin_books') }}
    where day is null and base_price is null and deviation_yuan is null
    union
    select month from {{ ref('int_tianjin_generators') }}
    where base_price is null and deviation_yuan is null
    union
    select month from {{ ref('int_tianjin_unpackaged_users') }}
    where base_price is null and energy_yuan is null
    union
    select month from {{ ref('int_tianjin_packages') }}
    where average_basis = 'over_use' and average_price is null
),

at_auction_price as (
    select month from {{ ref('int_tianjin_wholesale_months') }}
    where exempt_price is null and exempt_mwh <> 0
    union
    select users.month
    from {{ ref('int_tianjin_retail') }} as users
    inner join parties on users.retailer_id = parties.participant_id and users.month = parties.month
    where users.package = 'fixed_spread' and users.average_price is null
),

at_loss_rate as (
    select distinct green.month
    from {{ ref('int_tianjin_retailer_green_use') }} as green
    inner join parties on green.retailer_id = parties.participant_id and green.month = parties.month
    where green.allowed_mwh is null and green.used_mwh is null
),

without_users as (
    select months.*
    from {{ ref('int_tianjin_wholesale_months') }} as months
    inner join parties on months.participant_id = parties.participant_id and months.month = parties.month
    where parties.role = 'retailer' and not parties.has_meter and months.contract_mwh > 0
)

select
    {{ finding('blocker', 'base_price_missing', say(
        'Tianjin has no base price for {month:month}, so the deviations and prices that rest on it are withheld. '
        '天津电力交易中心 publishes it as P基础, with the month’s settlement on its trading platform. '
        'Supply it in reference_prices, as the kind base.'
    ), month='month') }}
from at_base_price
union all
select
    {{ finding('blocker', 'auction_price_missing', say(
        'Tianjin has no auction volume in {month:month}. That price stands in for the average of a buyer with no '
        'contract from a generator, so its exempt volume and fixed spreads are withheld. Supply auction_results, '
        'from the monthly clearing result on the exchange’s trading platform.'
    ), month='month') }}
from at_auction_price
union all
select
    {{ finding('blocker', 'grid_loss_rate_missing', say(
        'Retailers’ green use in {month:month} is net of the Tianjin grid’s loss, so their deviations are withheld. '
        'The rate (综合线损率) is printed with the grid’s tariff. Supply grid_loss_rate in rule_parameters.'
    ), month='month') }}
from at_loss_rate
union all
select
    {{ finding('warning', 'retailer_without_users', say(
        '{participant_id} holds {contract_mwh} MWh in {month:month} but has no metered user in retail_contracts, '
        'so all of it is under-use.'
    ), participant_id='participant_id', month='month') }}
from without_users
