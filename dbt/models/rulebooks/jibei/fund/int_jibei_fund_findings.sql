-- Jibei 五4: why a month's fund is withheld or stays unallocated.
with funds as (
    select * from {{ ref('int_jibei_funds') }}
),

by_status as (
    select
        month,
        status,
        min(sign_of_part) as sign_of_part,
        {{ listed('pool') }} as pools
    from funds
    group by month, status
)

select
    {{ finding('blocker', 'fund_totals_missing', say(
        'Jibei’s fund of {month:month} is withheld: with whole_market = false it needs rows of jibei_fund_totals for '
        '{pools}. The Jibei exchange (冀北电力交易中心) publishes them with the month’s settlement.'
    ), month='month') }}
from by_status
where status = 'no_totals'
union all
select
    {{ finding('blocker', 'fund_implausible', say(
        'Jibei’s fund of {month:month} is withheld: it is shared by the whole market, but {sign_of_part}. The likely '
        'cause is whole_market = true in a workspace that holds only some participants.'
    ), month='month') }}
from by_status
where status = 'part_of_market'
union all
select
    {{ finding('blocker', 'fund_waits_for_users', say(
        'Jibei’s fund of {month:month} ({pools}) is withheld until the energy and charges of all its members are known.'
    ), month='month') }}
from by_status
where status = 'members_withheld'
union all
select
    {{ finding('blocker', 'fund_totals_unusable', say(
        'Jibei’s pool {pool} of {month:month} is withheld: its published mwh is less than the energy of its members '
        'here. Check its unit.'
    ), file='source_file', line='source_line', month='month') }}
from funds
where status = 'totals_too_small'
union all
select
    {{ finding('warning', 'fund_unallocated', say(
        'Jibei’s pool {pool} of {month:month}, {surplus_yuan} yuan, stays unallocated: none of its members has energy.'
    ), month='month') }}
from funds
where mwh = 0 and surplus_yuan <> 0
