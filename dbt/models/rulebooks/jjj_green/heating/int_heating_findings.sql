-- JJJ Art. 69: listings whose cut is not known, or rests on no heating user.
with cuts as (
    select * from {{ ref('int_heating_cuts') }}
),

uncut as (
    select distinct
        parties.participant_id,
        cuts.month,
        cuts.whole_market
    from cuts
    inner join {{ ref('int_participant_months') }} as parties
        on cuts.month = parties.month and parties.participant_id in (cuts.seller_id, cuts.buyer_id)
    -- Without published totals a buyer still pays for its own users' energy.
    where
        cuts.settled_mwh is null and parties.market = 'jjj_green'
        and (cuts.whole_market or parties.role = 'generator')
),

without_users as (
    select distinct month from cuts
    where whole_market and not has_heating_users and listed_mwh > 0
)

select
    {{ finding('blocker', 'heating_use_missing', say(
        'The heating listings of {participant_id} in {month:month} are withheld until every heating user has a reading.'
    ), participant_id='participant_id', month='month') }}
from uncut
where whole_market
union all
select
    {{ finding('blocker', 'heating_totals_missing', say(
        'The heating listings of {participant_id} in {month:month} are withheld: whole_market is false. '
        'Supply published_heating_totals.'
    ), participant_id='participant_id', month='month') }}
from uncut
where not whole_market
union all
select
    {{ finding('warning', 'listings_without_heating_users', say(
        'No heating user is settled in {month:month}, so its listings are cut to 0. If the workspace holds only part '
        'of the market, set whole_market = false.'
    ), month='month') }}
from without_users
