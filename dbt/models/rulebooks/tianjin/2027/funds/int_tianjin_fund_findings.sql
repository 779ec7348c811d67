-- Tianjin 2027 Art. 45: why a fund is withheld or stays unshared, and totals that are at odds with the workspace.
with funds as (
    select * from {{ ref('int_tianjin_funds') }}
),

shared as (
    select * from funds
    where sharer_count > 0
)

select
    {{ finding('blocker', 'fund_totals_missing', say(
        'Tianjin’s fund of the {fund} that is shared in {month:month} is withheld: it rests on the whole market in '
        '{origin_month:month}, which is not in this workspace. 天津电力交易中心 gives it as 偏差结算损益, with the '
        'month’s settlement on its trading platform. Supply tianjin_fund_totals.'
    ), month='month') }}
from shared
where basis = 'missing'
union all
select
    {{ finding('blocker', 'fund_waits_for_users', say(
        'Tianjin’s fund of the {fund} that is shared in {month:month} is withheld until all their deviations in '
        '{origin_month:month}, and all their energy in {month:month}, are known.'
    ), month='month') }}
from shared
where (basis = 'gains' and fund_yuan is null) or (whole_market and energy_mwh is null and fund_yuan <> 0)
union all
select
    {{ finding('blocker', 'fund_totals_unusable', say(
        'Tianjin’s fund of the {fund} that is shared in {month:month} is withheld: its published energy_mwh, '
        '{energy_mwh}, is less than the {own_mwh} MWh in this workspace alone.'
    ), file='source_file', line='source_line', month='month') }}
from shared
where own_mwh > energy_mwh and fund_yuan <> 0
union all
select
    {{ finding('blocker', 'fund_implausible', say(
        'Tianjin’s fund of the {fund} that is shared in {month:month} is withheld: it rests on the whole market, but '
        '{sign_of_part}. The likely cause is whole_market = true in a workspace that holds only some participants. '
        'Set it to false, and supply tianjin_fund_totals.'
    ), month='month') }}
from shared
where basis = 'part_of_market'
union all
select
    {{ finding('warning', 'stated_figure_not_used', say(
        'Tianjin’s fund of the {fund} in {month:month} comes to {fund_yuan} yuan. With whole_market = true that is '
        'used, and not the published {published_yuan}.'
    ), file='source_file', line='source_line', month='month') }}
from funds
where fund_yuan <> published_yuan
union all
select
    {{ finding('warning', 'fund_unallocated', say(
        'Tianjin’s fund of the {fund} in {month:month}, {shared_yuan} yuan, stays unallocated: none of them has energy.'
    ), month='month') }}
from funds
where whole_market and sharer_count = 0 and treatment <> 'kept' and shared_yuan <> 0
