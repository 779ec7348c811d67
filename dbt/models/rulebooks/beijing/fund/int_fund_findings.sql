-- Beijing 五(二): why a month's fund, or a share of it, is withheld.
with funds as (
    select * from {{ ref('int_fund_months') }}
    where is_chosen
),

unknown_corrections as (
    select
        booked_month as month,
        {{ listed(month_label('month')) }} as unknown_months
    from {{ ref('int_fund_corrections') }}
    where change_yuan is null
    group by booked_month
),

unshared as (
    select
        shares.*,
        funds.source_file,
        funds.source_line
    from {{ ref('int_fund_shares') }} as shares
    inner join funds on shares.month = funds.month
    where
        funds.status = 'published' and shares.is_chosen_charge and shares.is_chosen_sign
        and shares.share_yuan is null and shares.size_mwh is not null
)

select
    {{ finding('blocker', 'grid_payment_missing', say(
        "Beijing's deviation fund of {month:month} is withheld. Supply grid_payments or, if this workspace holds only "
        'some participants, set whole_market = false and supply deviation_fund_totals.'
    ), month='month') }}
from funds
where status = 'no_grid_payment'
union all
select
    {{ finding('blocker', 'fund_totals_missing', say(
        "Beijing's deviation fund of {month:month} is withheld. With whole_market = false it needs the exchange's "
        'published totals in deviation_fund_totals: 首都电力交易中心 discloses them with the settlement of the month.'
    ), month='month') }}
from funds
where status = 'no_totals'
union all
select
    {{ finding('blocker', 'fund_waits_for_users', say(
        "Beijing's deviation fund of {month:month} is withheld until every wholesale user's charges of that month are "
        'known.'
    ), month='month') }}
from funds
where status = 'users_withheld'
union all
select
    {{ finding('blocker', 'fund_waits_for_corrections', say(
        "Beijing's deviation fund of {month:month} is withheld: it takes over the corrections to closed months, and "
        'the fund of {unknown_months} cannot be worked out again. Put back the readings, prices and grid payment.'
    ), month='month') }}
from unknown_corrections
union all
select
    {{ finding('blocker', 'fund_implausible', say(
        "Beijing's deviation fund of {month:month} is withheld: {difference_yuan} yuan is over {limit_share:percent}% "
        'of the grid payment of {grid_payment_yuan}. The likely cause is whole_market = true in a workspace that holds '
        'only some participants.'
    ), file='source_file', line='source_line', month='month') }}
from funds
where status = 'implausible'
union all
select
    {{ finding('blocker', 'fund_totals_unusable', say(
        'The fund share of {participant_id} in {month:month} is withheld: its deviation is at least its contract '
        'volume, so deviation_fund_totals needs substitute_rate.'
    ), file='source_file', line='source_line', participant_id='participant_id', month='month') }}
from unshared
where share_base is null
union all
select
    {{ finding('blocker', 'fund_totals_unusable', say(
        'The fund share of {participant_id} in {month:month} is withheld: the bases in this workspace, {bases_here}, '
        'are above the published base_sum. Check that, and fund_sign.'
    ), file='source_file', line='source_line', participant_id='participant_id', month='month') }}
from unshared
where share_base is not null
