-- Beijing 六, Tianjin 二: retail charges that are withheld, and users without a package.
with withheld as (
    select
        users.participant_id,
        users.month,
        users.source_file,
        users.source_line,
        case
            when retailers.month is null and (users.package <> 'fixed_spread' or users.benchmark_price is not null)
                then {{ say('it rests on the contracts of {}, which is not settled here', 'users.retailer_id') }}
            when users.benchmark_price is null and (users.package = 'fixed_spread' or users.share_ratio <> 0)
                then 'its region has no coal benchmark that month. Supply benchmark_prices'
            when retailers.auction_price is null
                then 'its market has no auction volume that month. Supply auction_results'
            else {{ say('another user of {} has no reading that month', 'users.retailer_id') }}
        end as cause
    from {{ ref('retail_settlements') }} as charges
    inner join {{ ref('int_retail_deviations') }} as users
        on charges.participant_id = users.participant_id and charges.month = users.month
    left join {{ ref('int_wholesale_positions') }} as retailers
        on users.retailer_id = retailers.participant_id and users.month = retailers.month
    where charges.metered_mwh is not null and (charges.energy_yuan is null or charges.deviation_yuan is null)
)

select
    {{ finding('blocker', 'retail_charge_withheld', say(
        'A retail charge of {} in {} is withheld: {}.', 'participant_id', month_label('month'), 'cause'
    ), file='source_file', line='source_line', participant_id='participant_id', month='month') }}
from withheld
union all
select
    {{ finding('blocker', 'retail_package_missing', say(
        'Retail user {} has no package in {}, so its energy is neither charged nor counted for a retailer. '
        ~ 'Supply its row in retail_contracts, or end the validity of its meters.',
        'participant_id', month_label('month')
    ), participant_id='participant_id', month='month') }}
from {{ ref('int_unbound_retail_users') }}
