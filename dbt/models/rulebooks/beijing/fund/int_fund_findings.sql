-- Beijing 五(二): why a month's fund, or a share of it, is withheld or stays unallocated.
{% set at_row = {'file': 'source_file', 'line': 'source_line', 'month': 'month'} %}

with funds as (
    select * from {{ ref('int_fund_months') }}
    where is_chosen
),

unshared as (
    select
        shares.*,
        funds.source_file,
        funds.source_line
    from {{ ref('int_deviation_fund_shares') }} as shares
    inner join funds on shares.month = funds.month
    where funds.status = 'published' and shares.share_yuan is null and shares.absolute_deviation_mwh is not null
)

select
    {{ finding('blocker', 'grid_payment_missing', say(
        "Beijing's deviation fund of {} is withheld. Supply grid_payments or, if this workspace holds only some "
        ~ 'participants, set whole_market = false and supply deviation_fund_totals.', month_label('month')
    ), month='month') }}
from funds
where status = 'no_grid_payment'
union all
select
    {{ finding('blocker', 'fund_totals_missing', say(
        "Beijing's deviation fund of {} is withheld. With whole_market = false it needs the exchange's published "
        ~ 'totals in deviation_fund_totals.', month_label('month')
    ), month='month') }}
from funds
where status = 'no_totals'
union all
select
    {{ finding('blocker', 'fund_waits_for_users', say(
        "Beijing's deviation fund of {} is withheld until every wholesale user's charges of that month are known.",
        month_label('month')
    ), month='month') }}
from funds
where status = 'users_withheld'
union all
select
    {{ finding('blocker', 'fund_implausible', say(
        "Beijing's deviation fund of {} is withheld: {} yuan is over {}% of the grid payment of {}. The likely cause "
        ~ 'is whole_market = true in a workspace that holds only some participants.',
        month_label('month'), 'difference_yuan', trimmed('limit_share * 100'), 'grid_payment_yuan'
    ), **at_row) }}
from funds
where status = 'implausible'
union all
select
    {{ finding('blocker', 'fund_totals_unusable', say(
        'The fund share of {} in {} is withheld: {}.', 'participant_id', month_label('month'),
        "case when share_base is null
            then 'its deviation is at least its contract volume, so deviation_fund_totals needs substitute_rate'
            else " ~ say('its base of {} is above the published base_sum. Check that, and fund_sign', 'share_base')
        ~ ' end'
    ), participant_id='participant_id', **at_row) }}
from unshared
union all
select
    {{ finding('warning', 'fund_unallocated', say(
        "Beijing's deviation fund of {}, {} yuan, stays unallocated: no wholesale user deviated.",
        month_label('month'), 'unallocated_yuan'
    ), month='month') }}
from {{ ref('int_deviation_funds') }}
where unallocated_yuan <> 0
