-- Tianjin 2027 Art. 45, 46(四): a share of the whole market's fund rests on everyone's deviation in the month in which
-- the fund arose, and on everyone's energy in the month in which it is shared.
with funds as (
    select * from {{ ref('int_tianjin_funds') }}
    where whole_market
),

sharings as (
    select
        fund,
        line_type,
        origin_month,
        month as line_month
    from funds
    union all
    select
        fund,
        line_type || '_correction' as line_type,
        origin_month,
        booked_month as line_month
    from funds
    where to_carry_yuan <> 0
)

select distinct
    sharings.line_type,
    sharings.line_month,
    members.participant_id as member_id,
    members.month as member_month,
    members.month = sharings.line_month and members.mwh <> 0 as has_share
from sharings
inner join {{ ref('int_tianjin_fund_members') }} as members
    on sharings.fund = members.fund and members.month in (sharings.origin_month, sharings.line_month)
