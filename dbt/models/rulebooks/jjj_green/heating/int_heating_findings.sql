-- JJJ Art. 69: listings whose cut is not known, or may rest on too little of the heating users' energy.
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

shortened as (
    select distinct
        cuts.seller_id,
        cuts.month,
        cuts.has_heating_users
    from cuts
    inner join {{ ref('int_participant_months') }} as sellers
        on cuts.month = sellers.month and cuts.seller_id = sellers.participant_id
    where cuts.whole_market and cuts.settled_mwh < cuts.listed_mwh and sellers.market = 'jjj_green'
),

with_stray_readings as (
    select distinct shortened.*
    from shortened
    inner join {{ ref('stg_input_findings') }} as found on {{ is_stray_reading('found', 'shortened.month') }}
    where shortened.has_heating_users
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
    {{ finding('blocker', 'listings_without_heating_users', say(
        'No heating user is settled in {month:month}, so the listings of {seller_id} are cut to 0. Supply those users '
        'with their readings, even of 0. If the workspace holds only part of the market, set whole_market = false.'
    ), participant_id='seller_id', month='month') }}
from shortened
where not has_heating_users
union all
select
    {{ finding('blocker', 'heating_cut_waits_for_users', say(
        'The heating listings of {seller_id} in {month:month} may be cut too far: a reading of an unknown meter may '
        'be a heating user’s. Add the meter to meters, or take its readings out.'
    ), participant_id='seller_id', month='month') }}
from with_stray_readings
