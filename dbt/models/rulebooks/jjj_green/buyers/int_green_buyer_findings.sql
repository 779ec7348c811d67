-- JJJ Art. 15, 24, 69: buyers' energy that is not priced, or whose buyer is not known.
with heating as (
    select * from {{ ref('int_heating_positions') }}
),

unpriced as (
    select
        year(month) as year,
        sum(abs(unpriced_mwh)) as mwh
    from {{ ref('int_green_buyer_settlements') }}
    where unpriced_mwh <> 0
    group by year(month)
)

select
    {{ finding('blocker', 'heating_price_missing', say(
        'The heating users of {participant_id} took {used_mwh} MWh in {month:month}, but no listing of that month '
        'gives it a price. Supply its listings in contracts or, with whole_market = false, listing_price in '
        'published_heating_totals.'
    ), participant_id='participant_id', month='month') }}
from heating
where used_mwh > 0 and price is null
union all
select
    {{ finding('blocker', 'heating_users_missing', say(
        '{participant_id} has heating listings in {month:month}, which are paid on the energy of its users, but the '
        'workspace holds none of them. Supply them, or give it the market external.'
    ), participant_id='participant_id', month='month') }}
from heating
where not has_users and not whole_market
union all
select
    {{ finding('blocker', 'agent_in_doubt', say(
        'Several grid companies could have bought for {participant_id} in {month:month}. Name its agent in '
        'green_agents.'
    ), participant_id='participant_id', month='month') }}
from {{ ref('int_green_users') }}
where is_agent_in_doubt and metered_mwh > 0
union all
select
    {{ finding('warning', 'deviation_unpriced', say(
        'In {year}, {mwh} MWh of green power buyers’ deviation from their contracts is unpriced: the text breaks off '
        'in Art. 69. See unpriced_mwh in green_buyer_settlements.'
    )) }}
from unpriced
